#include <fmt/core.h>

#include <cmath>
#include <numbers>
#include <tripoint/isentrope.hpp>

#include "figures.hpp"
#include "fluid_options.hpp"
#include "kernel/errors.hpp"

namespace tripoint {
namespace {

/// Empty, with a note, where the jet leaves the model: the throat is still of use.
Figures source_figures(const Eos& eos, const Throat& throat, double ambient_pressure, double flow_diameter) {
  try {
    const IdealSource source = ideal_source(eos, throat, ambient_pressure);
    return with_state({{"diameter", flow_diameter * std::sqrt(source.area_ratio), "m"},
                       {"area_ratio", source.area_ratio},
                       {"velocity", source.velocity, "m/s"}},
                      source.state);
  } catch (const StateError& error) {
    print_note(fmt::format("there is no ideal source at the back pressure: {}", error.what()));
    return {};
  }
}

class Nozzle final : public Command {
 public:
  [[nodiscard]] Description describe() const override {
    return {.name = "nozzle",
            .summary = "Print the steady flow from a reservoir through a hole",
            .example = "tripoint nozzle --pressure '110 bar' --temperature '10 degC' --diameter '6 mm'",
            .position = 60};
  }

  [[nodiscard]] std::vector<Option> options() override {
    return fluid_.options({{"--diameter", &diameter_, "VALUE", "Of the hole, for the mass flow; in m or with a unit"},
                           {"--back-pressure", &back_pressure_, "VALUE", "The pressure outside"},
                           {"--discharge-coefficient", &discharge_coefficient_, "VALUE", "Scales the flow area"},
                           {"--json", &json_, "", "Print JSON"}});
  }

  ExitStatus run(const Registry& registry) override {
    const double back_pressure = flag_value("--back-pressure", back_pressure_, "Pa", at_least(0));
    const double diameter = diameter_ ? flag_value("--diameter", *diameter_, "m", above(0)) : std::nan("");
    const double coefficient = flag_value("--discharge-coefficient", discharge_coefficient_, "",
                                          {.lowest = 0, .highest = 1, .excludes_lowest = true});
    const auto eos = fluid_.load(registry);
    const State reservoir = fluid_.state(*eos);
    check_back_pressure(reservoir, back_pressure);
    remark_on_bare_pressure(*eos, "--back-pressure", back_pressure_);

    Throat throat;
    try {
      throat = nozzle_throat(*eos, reservoir, back_pressure);
    } catch (const StateError& error) {
      throw InputError(fmt::format("the fluid leaves the model before it chokes: {}", error.what()));
    }
    const double area = coefficient * std::numbers::pi / 4 * diameter * diameter;
    const Figures flow{{"choked", throat.choked},
                       {"mass_flow", throat.mass_flux * area, "kg/s"},
                       {"mass_flux", throat.mass_flux, "kg/(m2 s)"},
                       {"velocity", throat.velocity, "m/s"},
                       {"mach", throat.velocity / throat.state.sound_speed}};
    print_sections({{"", "Throat", with_state(flow, throat.state)},
                    {"ideal_source", "Ideal source: the jet at the back pressure, with nothing drawn in",
                     source_figures(*eos, throat, back_pressure, diameter * std::sqrt(coefficient))},
                    {"reservoir", "Reservoir", with_state({}, reservoir)}},
                   json_);
    return exit_done;
  }

 private:
  FluidOptions fluid_;
  std::optional<std::string> diameter_;
  std::string back_pressure_ = "1 bar";
  std::string discharge_coefficient_ = "1";
  bool json_ = false;
};

const Offer<Nozzle> offer;

}  // namespace
}  // namespace tripoint
