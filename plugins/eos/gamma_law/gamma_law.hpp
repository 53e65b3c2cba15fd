// What the ideal and the stiffened gas share: p + p_inf = rho R T and e = cv T + p_inf/rho, with constant cv.
#pragma once

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <tripoint/point_eos.hpp>
#include <tripoint/vector_math.hpp>

namespace tripoint {

/// The entropy is zero at 1 K and 1 kg/m3. Without `Stiffened`, the hot loop saves a division.
template <bool Stiffened>
struct GammaLaw {
  double gamma = 1.4;
  double gas_constant = 287.05;
  double p_inf = 0;

  [[nodiscard]] double cv() const { return gas_constant / (gamma - 1); }
  [[nodiscard]] double cold_energy(double density) const { return Stiffened ? p_inf / density : 0.0; }
  [[nodiscard]] bool liquid() const { return p_inf > 0; }

  [[nodiscard]] PointProperties at(double density, double internal_energy) const {
    const double heat = internal_energy - cold_energy(density);
    const double thermal_pressure = (gamma - 1) * density * heat;
    const double temperature = heat * (1 / cv());
    const double positive_part = density > 0 ? thermal_pressure : 0.0;
    return {.exists = positive_part > 0 && positive_part < std::numeric_limits<double>::infinity(),
            .pressure = thermal_pressure - p_inf,
            .sound_speed = std::sqrt(gamma * (gamma - 1) * heat),
            .temperature = temperature,
            .entropy = cv() * vector_math::log(temperature) - gas_constant * vector_math::log(density),
            .gruneisen = gamma - 1};
  }

  [[nodiscard]] double internal_energy(double density, double entropy) const {
    return cv() * vector_math::exp(entropy * (1 / cv()) + (gamma - 1) * vector_math::log(density)) +
           cold_energy(density);
  }
};

template <bool Stiffened>
class GammaLawEos : public PointEos<GammaLaw<Stiffened>> {
 public:
  void declare(Schema& schema) override {
    schema.add(this->formulas.gamma, {.name = "gamma", .range = above(1), .meaning = "Ratio of specific heats."});
    schema.add(this->formulas.gas_constant, {.name = "gas_constant",
                                             .unit = "J/(kg K)",
                                             .range = above(0),
                                             .meaning = "Specific gas constant, cp - cv. The default is air's."});
  }

 private:
  [[nodiscard]] State solve(Given first, Given second) const final {
    if (second.quantity == Quantity::gas_mass_fraction) {
      throw StateError("this fluid has one phase, so gas_mass_fraction does not fix its state");
    }
    const bool from_pressure = first.quantity == Quantity::pressure;
    if (!from_pressure && first.quantity != Quantity::density) throw unusable_pair(first, second);
    const double density = from_pressure ? density_at(first, second) : first.value;
    const double energy = from_pressure ? energy_at_pressure(density, first.value) : energy_at(first, second);

    const PointProperties point = this->formulas.at(density, energy);
    if (!point.exists) {
      throw StateError(fmt::format("no state has {} {:g} and {} {:g}: density and temperature must be positive",
                                   name_of(first), first.value, name_of(second), second.value));
    }
    const double pressure = from_pressure ? first.value : point.pressure;
    const double liquid = this->formulas.liquid() ? 1.0 : 0.0;
    return {.density = density,
            .pressure = pressure,
            .temperature = second.quantity == Quantity::temperature ? second.value : point.temperature,
            .internal_energy = energy,
            .enthalpy = this->formulas.gamma * this->formulas.cv() * point.temperature,
            .entropy = point.entropy,
            .sound_speed = point.sound_speed,
            .gas_mass_fraction = 1 - liquid,
            .liquid_mass_fraction = liquid};
  }

  static std::string_view name_of(Given given) { return quantity_names.at(static_cast<std::size_t>(given.quantity)); }

  static StateError unusable_pair(Given first, Given second) {
    return StateError(fmt::format("{} and {} do not fix a state", name_of(first), name_of(second)));
  }

  [[nodiscard]] double density_at(Given pressure, Given other) const {
    const auto& [gamma, gas_constant, p_inf] = this->formulas;
    const double density_times_temperature = (pressure.value + p_inf) / gas_constant;
    switch (other.quantity) {
      case Quantity::density:
        return other.value;
      case Quantity::temperature:
        return density_times_temperature / other.value;
      case Quantity::enthalpy:
        return density_times_temperature * gamma * this->formulas.cv() / other.value;
      case Quantity::entropy:
        return std::exp((std::log(density_times_temperature) - other.value / this->formulas.cv()) / gamma);
      default:
        throw unusable_pair(pressure, other);
    }
  }

  [[nodiscard]] double energy_at_pressure(double density, double pressure) const {
    const GammaLaw<Stiffened>& law = this->formulas;
    return (pressure + law.gamma * law.p_inf) / ((law.gamma - 1) * density);
  }

  [[nodiscard]] double energy_at(Given density, Given other) const {
    switch (other.quantity) {
      case Quantity::temperature:
        return this->formulas.cv() * other.value + this->formulas.cold_energy(density.value);
      case Quantity::internal_energy:
        return other.value;
      case Quantity::entropy:
        return this->formulas.internal_energy(density.value, other.value);
      default:
        throw unusable_pair(density, other);
    }
  }
};

}  // namespace tripoint
