// The `exact` reference engine. It reads the numbers that ../exact.py writes to standard input,
// and prints a row of time, position and velocity for each output time.
#include <cstdio>
#include <iostream>
#include <stdexcept>
#include <vector>

#include "forces.hpp"
#include "integrator.hpp"

namespace {

constexpr int outside_model_exit_code = 3;

template <typename Value = Real>
Value read() {
  Value value;
  if (!(std::cin >> value)) throw std::runtime_error("the input is malformed");
  return value;
}

// A count, then that many items.
template <typename Reader>
auto read_list(Reader read_item) {
  std::vector<decltype(read_item())> items(read<size_t>());
  for (auto& item : items) item = read_item();
  return items;
}

// Braces evaluate from left to right, unlike a function's arguments.
Vector read_vector() { return {read(), read(), read()}; }
Track::Sample read_sample() { return {read_vector(), read_vector()}; }
Track read_track() { return {read(), read(), read_list(read_sample)}; }
ThirdBody read_third_body() { return {read(), read_track()}; }

ShadowBody read_shadow_body() {
  ShadowBody body{read(), read(), read_track(), {}};
  if (body.flattening != 0) body.pole = read_track();
  return body;
}

Forces read_forces() {
  Forces forces;
  forces.center_gm_km3_s2 = read();
  forces.center_radius_km = read();
  forces.pressure_km3_s2 = read();
  forces.sun_radius_km = read();
  forces.cylindrical = read<bool>();
  forces.sun_km = read_track();
  forces.third_bodies = read_list(read_third_body);
  forces.shadow_bodies = read_list(read_shadow_body);
  return forces;
}

void run() {
  const Real longest_step_s = read();
  if (longest_step_s <= 0) throw std::runtime_error("the longest step must be positive");
  const State initial{read_vector(), read_vector()};
  const std::vector<Real> output_times_s = read_list(read<Real>);
  const Forces forces = read_forces();

  Integrator integrator(forces, initial, longest_step_s);
  for (const Real time_s : output_times_s) {
    const State& state = integrator.advance_to(time_s);
    std::printf("%.21Lg", time_s);
    for (const Vector& vector : {state.position_km, state.velocity_km_s}) {
      std::printf(" %.21Lg %.21Lg %.21Lg", vector.x, vector.y, vector.z);
    }
    std::printf("\n");
  }
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  try {
    run();
  } catch (const OutsideModel& error) {
    std::cerr << error.what() << '\n';
    return outside_model_exit_code;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
