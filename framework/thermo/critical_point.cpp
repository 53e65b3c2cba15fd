// Finds the critical point of a Helmholtz function with no hint of its scales.
#include <boost/math/tools/minima.hpp>

#include "substance.hpp"

namespace tripoint::thermo {
namespace {

// Wide enough for helium, for metals, and for fluids in reduced units.
constexpr Bracket searched_temperatures{1e-2, 3e4};
constexpr Bracket searched_densities{1e-4, 1e5};
constexpr double ratio = 1.1;

struct Softest {
  double density;
  double stiffness;
};

/// The least (dp/drho) of an isotherm, looking no further than where the fluid turns into a hard liquid.
Softest softest_state(const HelmholtzEos& model, double temperature) {
  const auto stiffness = [&](double density) { return fluid_phase(model, temperature, density).stiffness; };
  const double ideal = stiffness(searched_densities.low);
  Softest softest{searched_densities.low, ideal};
  for (double density = softest.density; density < searched_densities.high;) {
    density *= ratio;
    const Phase phase = fluid_phase(model, temperature, density);
    if (std::isnan(phase.pressure) || phase.stiffness > 4 * ideal) break;
    if (phase.stiffness < softest.stiffness) softest = {density, phase.stiffness};
  }
  const auto [factor, least] = boost::math::tools::brent_find_minima(
      [&](double trial) { return stiffness(trial * softest.density); }, 1 / ratio, ratio, 26);
  return {factor * softest.density, least};
}

}  // namespace

CriticalPoint find_critical_point(const HelmholtzEos& model) {
  const auto stiffness = [&](double temperature) { return softest_state(model, temperature).stiffness; };
  double unstable = searched_temperatures.high;
  // Fitted equations can turn unstable again far above their range.
  while (unstable > searched_temperatures.low && !(stiffness(unstable) > 0)) unstable /= ratio;
  while (unstable > searched_temperatures.low && stiffness(unstable) > 0) unstable /= ratio;
  if (unstable <= searched_temperatures.low) {
    throw ParameterError("",
                         "the Helmholtz energy has no critical point between 0.01 and 30000 K; check its constants, "
                         "or derive a fluid of one phase from PointEos");
  }
  const double slope = (stiffness(unstable * ratio) - stiffness(unstable)) / (unstable * (ratio - 1));
  const auto residual = [&](double temperature) { return Residual{stiffness(temperature), slope}; };
  const double temperature = rising_root(residual, {unstable, unstable * ratio}, unstable);
  return {temperature, softest_state(model, temperature).density};
}

}  // namespace tripoint::thermo
