// Turns the formulas of a fluid of one phase, written for one point, into an EOS's batched and vectorised calls.
#pragma once

#include <algorithm>
#include <limits>
#include <tripoint/eos.hpp>

namespace tripoint {

struct PointProperties {
  bool exists;
  double pressure;
  double sound_speed;
  double temperature;
  double entropy;
  double gruneisen;
};

/// `Formulas` is a small struct of constants, with the const members
///   PointProperties at(double density, double internal_energy)
///   double internal_energy(double density, double entropy)
///   bool liquid()
/// Each result has its own loop, from which the compiler drops the other formulas. Use <tripoint/vector_math.hpp>
/// in them, and `&` for `&&`, to keep the loops on vectors. The plugin adds `solve`.
template <class Formulas>
class PointEos : public Eos {
 public:
  void evaluate(Values density, Values internal_energy, const Properties& out) const final {
    if (out.sound_speed.empty()) {
      fill(density, internal_energy, out.pressure, [](const PointProperties& p) { return pressure_or_nan(p); });
    } else {
      fill_pressure_and_sound_speed(density, internal_energy, out.pressure, out.sound_speed);
    }
    fill(density, internal_energy, out.temperature, [](const PointProperties& p) { return p.temperature; });
    fill(density, internal_energy, out.entropy, [](const PointProperties& p) { return p.entropy; });
    fill(density, internal_energy, out.gruneisen, [](const PointProperties& p) { return p.gruneisen; });

    const double liquid = formulas.liquid() ? 1.0 : 0.0;
    for (const Results gas : {out.gas_mass_fraction, out.gas_volume_fraction}) std::ranges::fill(gas, 1 - liquid);
    for (const Results rest : {out.liquid_mass_fraction, out.liquid_volume_fraction}) std::ranges::fill(rest, liquid);
    for (const Results none : {out.phases, out.solid_mass_fraction, out.solid_volume_fraction}) {
      std::ranges::fill(none, 0.0);
    }
  }

  void evaluate_from_entropy(Values density, Values entropy, Results internal_energy, Results pressure,
                             Results sound_speed) const final {
    for_each_point(density.size(), [=, fluid = formulas](std::size_t i) {
      internal_energy[i] = fluid.internal_energy(density[i], entropy[i]);
    });
    evaluate(density, internal_energy, {.pressure = pressure, .sound_speed = sound_speed});
  }

 protected:
  Formulas formulas;

 private:
  static double pressure_or_nan(const PointProperties& point) {
    return point.exists ? point.pressure : std::numeric_limits<double>::quiet_NaN();
  }

  void fill_pressure_and_sound_speed(Values density, Values energy, Results pressure, Results sound_speed) const {
    for_each_point(pressure.size(), [=, fluid = formulas](std::size_t i) {
      const PointProperties point = fluid.at(density[i], energy[i]);
      pressure[i] = pressure_or_nan(point);
      sound_speed[i] = point.sound_speed;
    });
  }

  template <class Pick>
  void fill(Values density, Values energy, Results result, Pick pick) const {
    if (result.empty()) return;
    for_each_point(result.size(),
                   [=, fluid = formulas](std::size_t i) { result[i] = pick(fluid.at(density[i], energy[i])); });
  }
};

}  // namespace tripoint
