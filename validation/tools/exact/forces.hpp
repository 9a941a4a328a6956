// Point masses, and solar radiation pressure on a sphere.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "shadow.hpp"
#include "track.hpp"
#include "vector.hpp"

struct OutsideModel : std::runtime_error {
  OutsideModel(const std::string& event, Real time_s)
      : std::runtime_error(event + " " + std::to_string(std::lround(time_s)) +
                           " s from the epoch") {}
};

struct ThirdBody {
  Real gm_km3_s2;
  Track position_km;
};

struct ShadowBody {
  Real radius_km, flattening;
  Track position_km;
  Track pole;  // Empty for a sphere.

  Figure figure(Real time_s) const {
    return {radius_km, flattening, flattening == 0 ? Vector{} : pole.at(time_s)};
  }
};

inline Vector inverse_square(Real strength_km3_s2, Vector to_source_km) {
  const Real distance_km = norm(to_source_km);
  return strength_km3_s2 / (distance_km * distance_km * distance_km) * to_source_km;
}

// Positions are relative to the central body.
struct Forces {
  Real center_gm_km3_s2, center_radius_km;
  Real pressure_km3_s2;  // The acceleration in full sun, times the squared distance from the Sun.
  Real sun_radius_km;
  bool cylindrical;
  Track sun_km;
  std::vector<ThirdBody> third_bodies;
  std::vector<ShadowBody> shadow_bodies;

  Vector acceleration_km_s2(Real time_s, Vector position_km) const {
    if (norm(position_km) <= center_radius_km) {
      throw OutsideModel("the orbit hits the central body's surface", time_s);
    }
    const Vector to_sun_km = sun_km.at(time_s) - position_km;
    const Real light = visible_share(time_s, position_km, to_sun_km);
    Vector total = inverse_square(-light * pressure_km3_s2, to_sun_km);
    for (const ThirdBody& body : third_bodies) {
      const Vector body_km = body.position_km.at(time_s);
      total += inverse_square(body.gm_km3_s2, body_km - position_km) -
               inverse_square(body.gm_km3_s2, body_km);
    }
    return total - inverse_square(center_gm_km3_s2, position_km);
  }

  Real time_to_shadow_edge_s(Real time_s, const State& state) const {
    const State sun = sun_km.rough_state(time_s) - state;
    Real soonest_s = never;
    for (const ShadowBody& shadow : shadow_bodies) {
      const State body = shadow.position_km.rough_state(time_s) - state;
      if (cylindrical) {
        const Cylinder cylinder(sun.position_km, shadow.radius_km, body.position_km);
        soonest_s = std::min(soonest_s, cylinder.time_to_edge_s(sun, body));
      } else {
        const Discs discs(sun_radius_km, sun.position_km, shadow.figure(time_s), body.position_km);
        soonest_s = std::min(soonest_s, discs.time_to_edge_s(sun, body));
      }
    }
    return soonest_s;
  }

 private:
  Real visible_share(Real time_s, Vector position_km, Vector to_sun_km) const {
    Real visible = 1;
    int partial_shadows = 0;
    for (const ShadowBody& shadow : shadow_bodies) {
      const Vector to_body_km = shadow.position_km.at(time_s) - position_km;
      if (norm(to_body_km) <= shadow.radius_km) {
        throw OutsideModel("the orbit hits a shadow body", time_s);
      }
      if (norm(to_body_km) > norm(to_sun_km)) continue;
      const Real hidden =
          cylindrical
              ? Cylinder(to_sun_km, shadow.radius_km, to_body_km).hidden_share()
              : Discs(sun_radius_km, to_sun_km, shadow.figure(time_s), to_body_km).hidden_share();
      if (hidden == 1) return 0;
      if (hidden > 0) ++partial_shadows;
      visible -= hidden;
    }
    // The union of two discs has corners of its own, and the step control knows none of them.
    if (partial_shadows > 1) throw OutsideModel("two bodies each hide part of the Sun", time_s);
    return visible;
  }
};
