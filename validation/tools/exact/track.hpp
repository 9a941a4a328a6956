// A vector that varies in time, interpolated from evenly spaced samples.
#pragma once

#include <vector>

#include "vector.hpp"

struct Track {
  struct Sample {
    Vector value, rate;
  };

  Real start_s = 0, spacing_s = 0;
  std::vector<Sample> samples;

  // Cubic Hermite interpolation.
  Vector at(Real time_s) const {
    const size_t index = interval(time_s);
    const Sample &before = samples.at(index), &after = samples.at(index + 1);
    const Real done = (time_s - start_s) / spacing_s - index, left = 1 - done;
    return left * left * ((1 + 2 * done) * before.value + done * spacing_s * before.rate) +
           done * done * ((1 + 2 * left) * after.value - left * spacing_s * after.rate);
  }

  // The velocity is that of the last sample, which is enough for choosing a step.
  State rough_state(Real time_s) const { return {at(time_s), samples.at(interval(time_s)).rate}; }

 private:
  size_t interval(Real time_s) const { return static_cast<size_t>((time_s - start_s) / spacing_s); }
};
