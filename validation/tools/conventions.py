"""The two sets of constants that a scenario can name."""

from dataclasses import dataclass

SPEED_OF_LIGHT_M_S = 299_792_458.0

# A planet other than the Earth stands for the barycentre of its system.
NAIF_IDS = {
    "Sun": 10,
    "Mercury": 1,
    "Venus": 2,
    "Earth": 399,
    "Moon": 301,
    "Mars": 4,
    "Jupiter": 5,
    "Saturn": 6,
    "Uranus": 7,
    "Neptune": 8,
    "Pluto": 9,
}


@dataclass(frozen=True)
class Conventions:
    name: str
    astronomical_unit_km: float
    earth_flattening: float
    gm_km3_s2: dict[str, float]
    # Only a body with a radius can be the centre or cast a shadow.
    radius_km: dict[str, float]


# GM is from the header of DE440, except for the Earth. The six decimals printed in the kernel's
# comments are too few: they move a low lunar orbit by a decimetre in 24 days.
IERS = Conventions(
    name="iers",
    astronomical_unit_km=149_597_870.7,
    earth_flattening=1 / 298.257223563,
    gm_km3_s2={
        "Sun": 132712440041.27942,
        "Mercury": 22031.8685514,
        "Venus": 324858.592,
        "Earth": 398600.4415,
        "Moon": 4902.80011845755,
        "Mars": 42828.3758157561,
        "Jupiter": 126712764.1,
        "Saturn": 37940584.8418,
        "Uranus": 5794556.4,
        "Neptune": 6836527.100580399,
        "Pluto": 975.5,
    },
    radius_km={"Sun": 695700.0, "Earth": 6378.137, "Moon": 1737.4, "Mars": 3396.19},
)

# The values that the default solar system of GMAT R2026a reports.
GMAT = Conventions(
    name="gmat",
    astronomical_unit_km=149_597_870.691,
    earth_flattening=0.0033527,
    gm_km3_s2={
        "Sun": 132712440017.99,
        "Mercury": 22032.080486418,
        "Venus": 324858.59882646,
        "Earth": 398600.4415,
        "Moon": 4902.8005821478,
        "Mars": 42828.314258067,
        "Jupiter": 126712767.8578,
        "Saturn": 37940626.061137,
        "Uranus": 5794549.0070719,
        "Neptune": 6836534.0638793,
        "Pluto": 981.600887707,
    },
    radius_km={"Sun": 695990.0, "Earth": 6378.1363, "Moon": 1738.2, "Mars": 3397.0},
)

CONVENTIONS = {conventions.name: conventions for conventions in (IERS, GMAT)}
