//! What a dotted name such as `Sat.EarthFixed.X` stands for.

use orbitrace_environment::Body;

use crate::epoch::{DAY_S, DateFormat};
use crate::error::{Checked, problem, refuse, suggestion};
use crate::geometry::{Point, Quantity, System};
use crate::resource::{Id, Kind, Resources};

pub(crate) const THRUSTER_OUTPUTS: [&str; 3] = ["ThrustMagnitude", "Isp", "MassFlowRate"];
pub(crate) const BURN_TOTALS: [&str; 7] = [
    "TotalThrust1",
    "TotalThrust2",
    "TotalThrust3",
    "TotalAcceleration1",
    "TotalAcceleration2",
    "TotalAcceleration3",
    "TotalMassFlowRate",
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Parameter {
    Variable(Id),
    Field(Id, &'static str),
    /// A field of a spacecraft's own tank or thruster.
    Hardware {
        craft: Id,
        item: Id,
        field: &'static str,
    },
    /// By its position in [`THRUSTER_OUTPUTS`].
    Thruster {
        craft: Id,
        item: Id,
        output: usize,
    },
    /// By its position in [`BURN_TOTALS`].
    BurnTotal {
        burn: Id,
        total: usize,
    },
    /// A component of an impulsive burn's last change of velocity.
    Fired {
        burn: Id,
        system: Box<System>,
        component: usize,
    },
    Elapsed {
        craft: Id,
        unit_s: f64,
    },
    /// Without a format, it is `Epoch`, in the spacecraft's own.
    Date {
        craft: Id,
        format: Option<DateFormat>,
    },
    TotalMass(Id),
    /// `system` is `None` where the script names none.
    Orbit {
        point: Point,
        system: Option<Box<System>>,
        quantity: Quantity,
    },
}

impl Parameter {
    pub fn named(resources: &Resources, path: &str) -> Checked<Self> {
        let Some((owner, rest)) = path.split_once('.') else {
            let id = resources.named(path)?;
            if !resources[id].kind.is_variable() {
                refuse!(
                    "{path} is of type {}, and has no value; name a field",
                    resources[id].type_name
                );
            }
            return Ok(Self::Variable(id));
        };
        let id = resources.named(owner)?;
        let (middle, last) = rest
            .split_once('.')
            .map_or((None, rest), |(a, b)| (Some(a), b));
        let field = || Ok(Self::Field(id, resources[id].field(rest)?.0));
        match (resources[id].kind, middle) {
            (Kind::Spacecraft, None | Some("Epoch")) => Self::of_spacecraft(resources, id, last),
            (Kind::Spacecraft, Some(middle)) => Self::of_part(resources, id, middle, last),
            (Kind::Body | Kind::Barycenter | Kind::LibrationPoint, _) => {
                match Quantity::named(last) {
                    Some(quantity) => Self::orbit(resources, id, middle, quantity),
                    None => field(),
                }
            }
            (Kind::FiniteBurn, None) => match BURN_TOTALS.iter().position(|it| *it == last) {
                Some(total) => Ok(Self::BurnTotal { burn: id, total }),
                None => field(),
            },
            (Kind::ImpulsiveBurn, Some(system)) => {
                let element = resources[id].field(last)?.0.strip_prefix("Element");
                let number =
                    element.ok_or_else(|| problem!("{last} has no axes; write {owner}.{last}"))?;
                Ok(Self::Fired {
                    burn: id,
                    system: System::named(resources, system)?.into(),
                    component: number.parse::<usize>()? - 1,
                })
            }
            _ => field(),
        }
    }

    fn of_spacecraft(resources: &Resources, craft: Id, name: &str) -> Checked<Self> {
        if let Some(quantity) = Quantity::named(name) {
            return Self::orbit(resources, craft, None, quantity);
        }
        let format = DateFormat::named(name);
        Ok(match name {
            "ElapsedSecs" => Self::Elapsed { craft, unit_s: 1.0 },
            "ElapsedDays" => Self::Elapsed {
                craft,
                unit_s: DAY_S,
            },
            "TotalMass" => Self::TotalMass(craft),
            _ if name == "Epoch" || format.is_some() => Self::Date { craft, format },
            _ => Self::Field(
                craft,
                resources[craft]
                    .field(name)
                    .map_err(|_| unknown(resources, craft, name))?
                    .0,
            ),
        })
    }

    fn of_part(resources: &Resources, craft: Id, middle: &str, name: &str) -> Checked<Self> {
        let item = resources.named(middle)?;
        let list = match resources[item].kind {
            Kind::Tank => "Tanks",
            Kind::Thruster => "Thrusters",
            _ => {
                let quantity =
                    Quantity::named(name).ok_or_else(|| unknown(resources, craft, name))?;
                return Self::orbit(resources, craft, Some(middle), quantity);
            }
        };
        if !resources[craft].list(list).iter().any(|it| it == middle) {
            refuse!(
                "{} has no {middle}; add it to its {list}",
                resources[craft].name
            );
        }
        Ok(match THRUSTER_OUTPUTS.iter().position(|it| *it == name) {
            Some(output) if list == "Thrusters" => Self::Thruster {
                craft,
                item,
                output,
            },
            _ => Self::Hardware {
                craft,
                item,
                field: resources[item].field(name)?.0,
            },
        })
    }

    fn orbit(
        resources: &Resources,
        id: Id,
        basis: Option<&str>,
        quantity: Quantity,
    ) -> Checked<Self> {
        let system = basis.map(|name| match resources[resources.named(name)?].kind {
            Kind::CoordinateSystem => System::named(resources, name),
            _ => Point::named(resources, name).map(System::inertial),
        });
        Ok(Self::Orbit {
            point: Point::named(resources, &resources[id].name)?,
            system: system.transpose()?.map(Box::new),
            quantity,
        })
    }

    /// The system of an orbit parameter that names none.
    pub fn default_system(quantity: Quantity) -> System {
        match quantity.name.starts_with("Planetodetic") {
            true => System::fixed(Body::Earth),
            false => System::inertial(Body::Earth),
        }
    }

    /// The spacecraft that it belongs to.
    pub fn craft(&self) -> Option<Id> {
        match *self {
            Self::Hardware { craft, .. }
            | Self::Thruster { craft, .. }
            | Self::Elapsed { craft, .. }
            | Self::Date { craft, .. }
            | Self::TotalMass(craft)
            | Self::Orbit {
                point: Point::Spacecraft(craft),
                ..
            } => Some(craft),
            _ => None,
        }
    }
}

fn unknown(resources: &Resources, craft: Id, name: &str) -> crate::error::Problem {
    let times = crate::epoch::DATE_FORMATS.split_whitespace();
    let known = Quantity::all().map(|quantity| quantity.name).chain(times);
    let known = known.chain(["ElapsedSecs", "ElapsedDays", "TotalMass", "Epoch"]);
    let known = known.chain(resources[craft].field_names());
    let remedy = suggestion(name, known, "remove it");
    problem!("{name} is not a supported parameter of a Spacecraft; {remedy}")
}
