// Automatic differentiation: a number that carries its first and second derivatives by two variables, x and y.
#pragma once

#include <cmath>

namespace tripoint {

/// Write a formula as for `double`, calling `log`, `exp` and the others without `std::`.
struct Dual {
  double value = 0;
  double x = 0, y = 0;
  double xx = 0, xy = 0, yy = 0;

  static constexpr Dual first_variable(double at) { return {.value = at, .x = 1}; }
  static constexpr Dual second_variable(double at) { return {.value = at, .y = 1}; }

  /// Any function of this number, given the function's value and its two derivatives there.
  [[nodiscard]] constexpr Dual chain(double f, double slope, double curvature) const {
    return {f,
            slope * x,
            slope * y,
            slope * xx + curvature * x * x,
            slope * xy + curvature * x * y,
            slope * yy + curvature * y * y};
  }
};

constexpr Dual operator+(const Dual& a, const Dual& b) {
  return {a.value + b.value, a.x + b.x, a.y + b.y, a.xx + b.xx, a.xy + b.xy, a.yy + b.yy};
}
constexpr Dual operator+(const Dual& a, double b) { return {a.value + b, a.x, a.y, a.xx, a.xy, a.yy}; }
constexpr Dual operator+(double a, const Dual& b) { return b + a; }

constexpr Dual operator*(const Dual& a, const Dual& b) {
  return {a.value * b.value,
          a.x * b.value + a.value * b.x,
          a.y * b.value + a.value * b.y,
          a.xx * b.value + 2 * a.x * b.x + a.value * b.xx,
          a.xy * b.value + a.x * b.y + a.y * b.x + a.value * b.xy,
          a.yy * b.value + 2 * a.y * b.y + a.value * b.yy};
}
constexpr Dual operator*(const Dual& a, double b) {
  return {a.value * b, a.x * b, a.y * b, a.xx * b, a.xy * b, a.yy * b};
}
constexpr Dual operator*(double a, const Dual& b) { return b * a; }

constexpr Dual operator-(const Dual& a) { return a * -1.0; }
constexpr Dual operator-(const Dual& a, const Dual& b) { return a + -b; }
constexpr Dual operator-(const Dual& a, double b) { return a + -b; }
constexpr Dual operator-(double a, const Dual& b) { return a + -b; }

constexpr Dual operator/(double a, const Dual& b) {
  const double quotient = a / b.value, inverse = 1 / b.value;
  return b.chain(quotient, -quotient * inverse, 2 * quotient * inverse * inverse);
}
constexpr Dual operator/(const Dual& a, double b) {
  Dual quotient = a * (1 / b);
  quotient.value = a.value / b;
  return quotient;
}
constexpr Dual operator/(const Dual& a, const Dual& b) { return a * (1.0 / b); }

constexpr Dual& operator+=(Dual& a, const auto& b) { return a = a + b; }
constexpr Dual& operator-=(Dual& a, const auto& b) { return a = a - b; }
constexpr Dual& operator*=(Dual& a, const auto& b) { return a = a * b; }
constexpr Dual& operator/=(Dual& a, const auto& b) { return a = a / b; }

// Or the functions below would hide these.
using std::abs, std::atan, std::cosh, std::exp, std::log, std::pow, std::sinh, std::sqrt;

inline Dual exp(const Dual& a) {
  const double power = std::exp(a.value);
  return a.chain(power, power, power);
}
inline Dual log(const Dual& a) {
  const double inverse = 1 / a.value;
  return a.chain(std::log(a.value), inverse, -inverse * inverse);
}
inline Dual sqrt(const Dual& a) {
  const double root = std::sqrt(a.value);
  return a.chain(root, 0.5 / root, -0.25 / (root * a.value));
}
/// At zero, the derivatives are finite for exponents from 2 on.
inline Dual pow(const Dual& a, double exponent) {
  const double lowered = std::pow(a.value, exponent - 2);
  const double power = a.value == 0 ? std::pow(0.0, exponent) : lowered * a.value * a.value;
  return a.chain(power, exponent * lowered * a.value, exponent * (exponent - 1) * lowered);
}
inline Dual abs(const Dual& a) { return a.value < 0 ? -a : a; }
inline Dual atan(const Dual& a) {
  const double slope = 1 / (1 + a.value * a.value);
  return a.chain(std::atan(a.value), slope, -2 * a.value * slope * slope);
}
inline Dual sinh(const Dual& a) { return a.chain(std::sinh(a.value), std::cosh(a.value), std::sinh(a.value)); }
inline Dual cosh(const Dual& a) { return a.chain(std::cosh(a.value), std::sinh(a.value), std::cosh(a.value)); }

}  // namespace tripoint
