// Gauss-Legendre collocation of order 10. Its steps shrink geometrically toward every shadow edge
// and cross it blindly, so it has no root finding in common with the propagator that it judges.
#pragma once

#include <algorithm>
#include <array>

#include "forces.hpp"
#include "vector.hpp"

constexpr int stages = 5;
using Weights = std::array<Real, stages>;
using StageVectors = std::array<Vector, stages>;

inline Vector weighted_sum(const Weights& weights, const StageVectors& vectors) {
  Vector sum;
  for (int stage = 0; stage < stages; ++stage) sum += weights[stage] * vectors[stage];
  return sum;
}

struct Tableau {
  Weights nodes{}, weights{};
  std::array<Weights, stages> matrix{};

  Tableau() {
    // The five-point Gauss rule in closed form, moved from [-1, 1] to [0, 1].
    const Real spread = 2 * std::sqrt(10.0L / 7), bias = 13 * std::sqrt(70.0L);
    const Real inner = std::sqrt(5 - spread) / 6, outer = std::sqrt(5 + spread) / 6;
    const Real inner_weight = (322 + bias) / 1800, outer_weight = (322 - bias) / 1800;
    nodes = {0.5L - outer, 0.5L - inner, 0.5L, 0.5L + inner, 0.5L + outer};
    weights = {outer_weight, inner_weight, 64.0L / 225, inner_weight, outer_weight};

    // An entry is a Lagrange polynomial's integral up to a node, which the same rule gives exactly.
    for (int row = 0; row < stages; ++row) {
      for (int column = 0; column < stages; ++column) {
        for (int point = 0; point < stages; ++point) {
          const Real height = lagrange(column, nodes[row] * nodes[point]);
          matrix[row][column] += nodes[row] * weights[point] * height;
        }
      }
    }
  }

 private:
  Real lagrange(int node, Real at) const {
    Real product = 1;
    for (int other = 0; other < stages; ++other) {
      if (other != node) product *= (at - nodes[other]) / (nodes[node] - nodes[other]);
    }
    return product;
  }
};

// Kahan's summation: `lost` carries what rounding took from the sum into the next addition.
inline void add_compensated(Vector& sum, Vector& lost, Vector increment) {
  const Vector wanted = increment + lost, next = sum + wanted;
  lost = wanted - (next - sum);
  sum = next;
}

class Integrator {
 public:
  Integrator(const Forces& forces, const State& initial, Real longest_step_s)
      : forces_(forces), state_(initial), longest_step_s_(longest_step_s) {}

  const State& advance_to(Real stop_s) {
    while (time_s_ != stop_s) {
      const Real left_s = stop_s - time_s_, allowed_s = allowed_step_s();
      const bool last = allowed_s >= std::abs(left_s);
      const Real step_s = last ? left_s : std::copysign(allowed_s, left_s);
      step(step_s);
      time_s_ = last ? stop_s : time_s_ + step_s;
    }
    return state_;
  }

 private:
  // Steps start to shrink when an edge can be reached within this time.
  static constexpr Real approach_s = 150;
  // The step that crosses an edge, as a share of the longest. The force is continuous at a cone's
  // edge. At a cylinder's it jumps, and the error is of first order in this step.
  static constexpr Real cone_crossing = 1e-6L, cylinder_crossing = 1e-10L;
  // Steps are multiples of this, so that the time is summed without rounding for eight years.
  static constexpr Real tick_s = 0x1p-36L;
  static constexpr int most_passes = 30;

  Real allowed_step_s() const {
    const Real nearness = forces_.time_to_shadow_edge_s(time_s_, state_) / approach_s;
    const Real crossing = forces_.cylindrical ? cylinder_crossing : cone_crossing;
    return std::ceil(longest_step_s_ * std::clamp(nearness, crossing, 1.0L) / tick_s) * tick_s;
  }

  void step(Real step_s) {
    StageVectors accelerations_km_s2, velocities_km_s;
    const auto update_velocities = [&] {
      for (int stage = 0; stage < stages; ++stage) {
        const Vector sum_km_s2 = weighted_sum(tableau_.matrix[stage], accelerations_km_s2);
        velocities_km_s[stage] = state_.velocity_km_s + step_s * sum_km_s2;
      }
    };
    accelerations_km_s2.fill(forces_.acceleration_km_s2(time_s_, state_.position_km));
    update_velocities();

    // Rounding can keep the change just above its goal, hence the limit on passes.
    Real change = never;
    for (int pass = 0; pass < most_passes && change > 1e-18L; ++pass) {
      change = 0;
      for (int stage = 0; stage < stages; ++stage) {
        const Vector next = forces_.acceleration_km_s2(
            time_s_ + tableau_.nodes[stage] * step_s,
            state_.position_km + step_s * weighted_sum(tableau_.matrix[stage], velocities_km_s));
        change = std::max(change, norm(next - accelerations_km_s2[stage]) / norm(next));
        accelerations_km_s2[stage] = next;
      }
      update_velocities();
    }

    add_compensated(state_.position_km, lost_.position_km,
                    step_s * weighted_sum(tableau_.weights, velocities_km_s));
    add_compensated(state_.velocity_km_s, lost_.velocity_km_s,
                    step_s * weighted_sum(tableau_.weights, accelerations_km_s2));
    if (!std::isfinite(norm(state_.velocity_km_s))) {
      throw std::runtime_error("the state is not finite");
    }
  }

  const Forces& forces_;
  const Tableau tableau_;
  State state_, lost_;
  Real time_s_ = 0;
  const Real longest_step_s_;
};
