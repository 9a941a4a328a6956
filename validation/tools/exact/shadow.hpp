// How much of the Sun a body hides, and how soon that can stop being smooth.
// Every vector and state here is relative to the spacecraft.
#pragma once

#include <algorithm>

#include "vector.hpp"

struct Figure {
  Real radius_km, flattening;
  Vector pole;
};

// The angle from a body's centre to its limb, on the side of the Sun.
inline Real limb_rad(const Figure& figure, Vector to_body_km, Vector to_sun_km) {
  if (figure.flattening == 0) return std::asin(figure.radius_km / norm(to_body_km));

  // Stretching along the pole makes the body a sphere, and keeps tangents tangent.
  const auto stretch = [&](Vector vector, Real factor) {
    return vector + (factor - 1) * dot(vector, figure.pole) * figure.pole;
  };
  const Real polar_ratio = 1 - figure.flattening;
  const Vector centre_km = stretch(to_body_km, 1 / polar_ratio);
  const Vector sun_km = stretch(to_sun_km, 1 / polar_ratio);
  const Vector sunward = unit(cross(cross(centre_km, sun_km), centre_km));
  const Real sine = figure.radius_km / norm(centre_km), cosine = std::sqrt(1 - sine * sine);
  const Vector to_limb = cosine * unit(centre_km) + sine * sunward;
  return angle_rad(to_body_km, stretch(to_limb, polar_ratio));
}

// The Sun and a body on the spacecraft's sky, taken as flat discs.
struct Discs {
  Real sun_rad, body_rad, separation_rad;

  Discs(Real sun_radius_km, Vector to_sun_km, const Figure& figure, Vector to_body_km)
      : sun_rad(std::asin(sun_radius_km / norm(to_sun_km))),
        body_rad(limb_rad(figure, to_body_km, to_sun_km)),
        separation_rad(angle_rad(to_sun_km, to_body_km)) {}

  Real hidden_share() const {
    const Real sun_squared = sun_rad * sun_rad, body_squared = body_rad * body_rad;
    if (separation_rad >= sun_rad + body_rad) return 0;
    if (separation_rad <= body_rad - sun_rad) return 1;
    if (separation_rad <= sun_rad - body_rad) return body_squared / sun_squared;

    // The overlap is two sectors less the kite between the centres and the common chord's ends.
    const Real to_chord_rad =
        (separation_rad * separation_rad + sun_squared - body_squared) / (2 * separation_rad);
    const Real half_chord_rad =
        std::sqrt(std::max(0.0L, sun_squared - to_chord_rad * to_chord_rad));
    const Real sectors = sun_squared * std::atan2(half_chord_rad, to_chord_rad) +
                         body_squared * std::atan2(half_chord_rad, separation_rad - to_chord_rad);
    return (sectors - separation_rad * half_chord_rad) / (pi * sun_squared);
  }

  // The least time in which the discs can touch, from inside or outside, at the present speeds.
  Real time_to_edge_s(const State& sun, const State& body) const {
    const Real gap_rad = std::min(std::abs(separation_rad - sun_rad - body_rad),
                                  std::abs(separation_rad - std::abs(body_rad - sun_rad)));
    const Real range_rate_km_s = std::abs(dot(body.velocity_km_s, unit(body.position_km)));
    const Real rate_rad_s =
        (norm(body.velocity_km_s) + range_rate_km_s * std::tan(body_rad)) / norm(body.position_km) +
        norm(sun.velocity_km_s) / norm(sun.position_km);
    return gap_rad / rate_rad_s;
  }
};

// The spacecraft's place in a cylinder whose axis runs from the Sun through a body's centre.
struct Cylinder {
  Real behind_body_km, outside_wall_km;

  Cylinder(Vector to_sun_km, Real radius_km, Vector to_body_km) {
    const Vector sunward = unit(to_sun_km - to_body_km);
    behind_body_km = dot(to_body_km, sunward);
    outside_wall_km = norm(cross(to_body_km, sunward)) - radius_km;
  }

  Real hidden_share() const { return behind_body_km > 0 && outside_wall_km < 0 ? 1 : 0; }

  // The least time in which the spacecraft can reach the wall, at the present speeds.
  Real time_to_edge_s(const State& sun, const State& body) const {
    const State axis = sun - body;
    const Real turn_rad_s = norm(axis.velocity_km_s) / norm(axis.position_km);
    const Real gap_km = std::hypot(outside_wall_km, std::min(behind_body_km, 0.0L));
    return gap_km / (norm(body.velocity_km_s) + turn_rad_s * norm(body.position_km));
  }
};
