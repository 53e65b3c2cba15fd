// A substance with its phase boundaries, and the equilibrium states in each of its regions.
#pragma once

#include "coexistence_line.hpp"

namespace tripoint::thermo {

/// Gas and liquid are one region, since no kink parts them above the critical point.
enum class Region { fluid, gas_liquid, triple, gas_solid, liquid_solid, solid };

/// The limit of the model that a requested state lies beyond.
enum class Excess { none, too_cold, too_hot, too_compressed };

/// A state on a limit of the model stays inside it when round-off moves it by this share.
inline constexpr double limit_slack = 1e-9;

struct Point : State {
  Region region = Region::fluid;
  Excess excess = Excess::none;  ///< If any, the rest means nothing.
  double heat_capacity = 0;      ///< (de/dT) at constant density, in equilibrium.
  double pressure_slope = 0;     ///< (dp/dT) at constant density, in equilibrium.
  double gas_volume_fraction = 0, liquid_volume_fraction = 0, solid_volume_fraction = 0;

  static Point beyond(Excess limit);
  [[nodiscard]] double gruneisen() const { return pressure_slope / (density * heat_capacity); }
};

/// The member of State that holds a quantity.
double State::* member_of(Quantity quantity);

/// The two phases of `region` with this density, or with this mass fraction of the lighter one.
Point mixture_at_density(Region region, const Coexistence& phases, double density);
Point mixture_at_fraction(Region region, const Coexistence& phases, double light_fraction);
/// A share of the way between two mixtures of one density on the edges of the triple region.
Point triple_mixture(const Point& from, const Point& to, double share);

class PhaseDiagram {
 public:
  /// Keeps a reference to `model`.
  explicit PhaseDiagram(const HelmholtzEos& model);

  /// Of a region of two phases.
  [[nodiscard]] const CoexistenceLine& line(Region region) const;
  /// Of the fluid or the solid.
  [[nodiscard]] Point single_phase(Region region, const Phase& phase) const;
  /// Of gas_liquid, gas_solid and liquid_solid, those that the substance has.
  [[nodiscard]] std::vector<PhaseLine> sampled_lines() const;

  Substance substance;
  CoexistenceLine saturation, sublimation, melting;
  double highest_fluid_density = 0;
  double highest_density = 0;
};

/// Any pair of Eos::flash, in the order of Quantity. Throws StateError.
State flash(const PhaseDiagram& diagram, Given first, Given second);

}  // namespace tripoint::thermo
