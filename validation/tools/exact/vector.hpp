// Three-vectors in extended precision.
#pragma once

#include <cmath>
#include <limits>

using Real = long double;
static_assert(std::numeric_limits<Real>::digits >= 64, "long double must be wider than double");

constexpr Real pi = 3.14159265358979323846264338327950288L;
constexpr Real never = std::numeric_limits<Real>::infinity();

struct Vector {
  Real x = 0, y = 0, z = 0;
};

inline Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector operator*(Real scale, Vector a) { return {scale * a.x, scale * a.y, scale * a.z}; }
inline Vector& operator+=(Vector& a, Vector b) { return a = a + b; }

inline Real dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Real norm(Vector a) { return std::sqrt(dot(a, a)); }
inline Vector unit(Vector a) { return (1 / norm(a)) * a; }

inline Vector cross(Vector a, Vector b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// atan2 keeps its digits near 0 and pi, where acos loses half of them.
inline Real angle_rad(Vector a, Vector b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

struct State {
  Vector position_km, velocity_km_s;
};

inline State operator-(const State& a, const State& b) {
  return {a.position_km - b.position_km, a.velocity_km_s - b.velocity_km_s};
}
