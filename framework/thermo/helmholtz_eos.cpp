#include <mutex>
#include <tripoint/helmholtz.hpp>

#include "table/table.hpp"

namespace tripoint {

struct HelmholtzEos::Implementation {
  /// Built at its first use: single flashes need no table, and few runs need the one by entropy.
  struct LazyTable {
    std::once_flag built;
    std::optional<thermo::Table> table;
  };

  bool tabulate = true;
  std::optional<thermo::PhaseDiagram> diagram;
  LazyTable by_energy, by_entropy;

  void evaluate(Values density, Quantity given, Values values, const thermo::FieldResults& out) {
    if (!tabulate) {
      for (std::size_t i = 0; i < density.size(); ++i) solve_fields(*diagram, density[i], {given, values[i]}, out, i);
      return;
    }
    LazyTable& lazy = given == Quantity::entropy ? by_entropy : by_energy;
    std::call_once(lazy.built, [&] { lazy.table = build_table(*diagram, given); });
    look_up(*lazy.table, *diagram, density, values, out);
  }
};

HelmholtzEos::HelmholtzEos() : implementation_(std::make_unique<Implementation>()) {}
HelmholtzEos::~HelmholtzEos() = default;

void HelmholtzEos::declare(Schema& schema) {
  schema.add(implementation_->tabulate,
             {.name = "tabulate", .meaning = "Look states up in a table; false solves the equation at every point."});
  declare_fluid(schema);
}

void HelmholtzEos::prepare(const Setup& /*setup*/) {
  prepare_fluid();
  implementation_->diagram.emplace(*this);
}

void HelmholtzEos::evaluate(Values density, Values internal_energy, const Properties& out) const {
  implementation_->evaluate(density, Quantity::internal_energy, internal_energy,
                            {out.pressure, out.sound_speed, out.entropy, out.temperature, out.gruneisen, out.phases,
                             out.gas_mass_fraction, out.liquid_mass_fraction, out.solid_mass_fraction,
                             out.gas_volume_fraction, out.liquid_volume_fraction, out.solid_volume_fraction});
}

void HelmholtzEos::evaluate_from_entropy(Values density, Values entropy, Results internal_energy, Results pressure,
                                         Results sound_speed) const {
  implementation_->evaluate(density, Quantity::entropy, entropy, {pressure, sound_speed, internal_energy});
}

State HelmholtzEos::solve(Given first, Given second) const {
  return thermo::flash(*implementation_->diagram, first, second);
}

std::vector<PhaseLine> HelmholtzEos::phase_lines() const { return implementation_->diagram->sampled_lines(); }

}  // namespace tripoint
