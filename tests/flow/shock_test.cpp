#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "flow/exact_riemann.hpp"
#include "flow/simulation.hpp"

namespace tripoint::test {
namespace {

struct Tube {
  std::string name;
  ExactRiemann exact;
  double membrane;
};

std::vector<Tube> tubes() {
  return {{"sod", {1.4, {1, 0, 1}, {0.125, 0, 0.1}}, 0.5},
          {"lax", {1.4, {0.445, 0.698, 3.528}, {0.5, 0, 0.571}}, 0.5},
          {"rarefactions", {1.4, {1, -2, 0.4}, {1, 2, 0.4}}, 0.5},
          {"leblanc", {5.0 / 3, {1, 0, 0.2 / 3}, {1e-3, 0, 2e-10 / 3}}, 3}};
}

double tube_error(const Tube& tube, int cells, Overrides settings) {
  settings.push_back(fmt::format("mesh.cells=[{}]", cells));
  Simulation flow(shipped("verification/" + tube.name), settings);
  EXPECT_LT(flow.run().imbalance(), balance_tolerance);
  return flow.mean([&](const Cell& cell) {
    const double density = tube.exact.density((cell.position[0] - tube.membrane) / flow.ledger().time);
    // Between two rarefactions the heat of the first steps spreads over the thin middle, and hides the density's order.
    return std::abs(tube.name == "rarefactions" ? cell.pressure - 0.4 * std::pow(density, 1.4)
                                                : cell.density - density);
  });
}

/// A contact converges as h^(n/(n + 1)) for a scheme of order n, so no slower than h^(2/3) for these.
void expect_convergence(const Tube& tube, const Overrides& settings, double least_order = 2.0 / 3) {
  const double order = std::log(tube_error(tube, 180, settings) / tube_error(tube, 720, settings)) / std::log(4.0);
  EXPECT_GT(order, least_order) << tube.name << " with " << settings.back();
}

TEST(ShockTube, ConvergesToTheExactSolutionWithEveryFlux) {
  for (const Tube& tube : tubes()) {
    for (const std::string flux : {"force", "rusanov", "hll", "hllc"}) expect_convergence(tube, {"flux.type=" + flux});
  }
}

TEST(ShockTube, ConvergesWithEveryScheme) {
  for (const Tube& tube : tubes()) {
    for (const char* setting :
         {"reconstruction.type=weno5z", "reconstruction.type=muscl", "scheme.variables=characteristic",
          "scheme.quadrature=corrected", "scheme.quadrature=midpoint"}) {
      expect_convergence(tube, {"flux.type=hllc", setting});
    }
  }
  expect_convergence(tubes()[0], {"reconstruction.type=first_order"}, 0.5);
}

TEST(Reconstruction, CarriesASquareWaveWithoutRinging) {
  for (const std::string type : {"weno5", "weno5z", "muscl"}) {
    Simulation flow(R"(
      mesh = { cells = [60], lower = [0], upper = [1] }
      eos = { type = "ideal_gas", gas_constant = 1 }
      flux.type = "hllc"
      time.end = 0.3
      tracer = [{ name = "dye" }]
      initial = [{ density = 1, pressure = 1, velocity = [1], tracers = { dye = "x < 0.5" } }]
      boundary = [{ faces = "all", type = "periodic" }]
    )",
                    {"reconstruction.type=" + type});
    // A linear scheme overshoots by Gibbs's 9 % or so. Allow a hundredth of that.
    EXPECT_LT(flow.run().largest([](const Cell& cell) { return std::abs(cell.tracers[0] - 0.5); }), 0.5 + 9e-4) << type;
  }
}

TEST(ShockTube, DoesNotDependOnUnits) {
  const auto ordinary = Simulation(shipped("verification/sod")).run().cells();
  // A micrometre and 10 MPa, with the density scaled alike, so that speeds stay the same.
  const auto scaled =
      Simulation(shipped("verification/sod"),
                 {"mesh.upper=[1e-6]", "time.end=2e-7", "initial.right.where=x > 5e-7", "initial.left.density=1e7",
                  "initial.left.pressure=1e7", "initial.right.density=1.25e6", "initial.right.pressure=1e6"})
          .run()
          .cells();
  // WENO's weights magnify rounding where the flow is flat, up to the 1e-7 of its epsilon.
  for (std::size_t i = 0; i < ordinary.size(); ++i) EXPECT_NEAR(scaled[i].density / 1e7, ordinary[i].density, 1e-7);
}

TEST(ShockTube, SurvivesBeingPulledApartIntoAVacuum) {
  for (const std::string flux : {"force", "rusanov", "hll", "hllc"}) {
    Simulation flow(shipped("verification/rarefactions"),
                    {"initial.left.velocity=[-5]", "initial.right.velocity=[5]", "time.end=0.08", "flux.type=" + flux});
    EXPECT_LT(flow.run().imbalance(), balance_tolerance) << flux;
    EXPECT_LT(flow.cells()[100].density, 0.01) << flux;
  }
}

TEST(ShockTube, AirLeavesAWallAtFourTimesTheSoundSpeed) {
  Simulation flow(R"(
    mesh = { cells = [200], lower = [0], upper = [1] }
    eos.type = "ideal_gas"
    time.end = "0.4 ms"
    initial = [{ pressure = "1 bar", temperature = 293, velocity = [1500] }]
    boundary = [{ faces = ["x_low"], type = "reflecting" }, { faces = ["x_high"], type = "zero_gradient" }]
  )");
  EXPECT_LT(flow.run().imbalance(), balance_tolerance);
  EXPECT_LT(flow.cells()[0].pressure, 1e3);  // Exactly, 0.05 Pa.
}

TEST(ShockTube, RandomProblemsInEveryPhaseStayAdmissibleAndConservative) {
  const std::array states{"pressure = 1e5, temperature = 293",        "pressure = 1e7, temperature = 270",
                          "pressure = 9e6, temperature = 315",        "pressure = 3e6, gas_mass_fraction = 0.2",
                          "density = 30, internal_energy = 300e3",    "pressure = 1e5, gas_mass_fraction = 0.6",
                          "pressure = 6e5, gas_mass_fraction = 0.02", "pressure = 5e3, gas_mass_fraction = 0.9"};
  const std::array fluxes{"force", "rusanov", "hll", "hllc"};
  const std::array schemes{"quadrature = 'gauss'", "quadrature = 'corrected'", "variables = 'characteristic'"};
  std::mt19937 random(2017);
  const auto pick = [&](const auto& list) { return list[random() % list.size()]; };
  std::string text =
      "mesh = { cells = [960], lower = [0], upper = [1] }\ntime = { end = 1, max_steps = 60 }\n"
      "boundary = [{ faces = 'all', type = 'periodic' }]\ninitial = [\n";
  // Each neighbouring pair is a Riemann problem.
  for (int piece = 0; piece < 48; ++piece) {
    const char* state = pick(states);
    text += fmt::format("{{ where = 'x > {}/48', {}, velocity = [{}] }},\n", piece, state,
                        static_cast<int>(random() % 41) - 20);
  }
  for (std::size_t i = 0; i < 6; ++i) {
    Simulation flow(
        text + fmt::format("]\neos.type = 'span_wagner'\nflux.type = '{}'\nscheme.{}", fluxes[i % 4], schemes[i % 3]));
    EXPECT_LT(flow.run().imbalance(), balance_tolerance) << i;
    EXPECT_EQ(flow.cells().size(), 960U);
  }
}

// Quirk's test: a flux that keeps shear layers lets a ripple grow without bound along a strong shock.
TEST(Hllc, GrowsNoCarbuncleOnAGridAlignedShock) {
  Simulation flow(R"case(
    mesh = { cells = [400, 20], lower = [0, 0], upper = [400, 20] }
    eos = { type = "ideal_gas", gas_constant = 1 }
    flux.type = "hllc"
    reconstruction.type = "first_order"
    scheme.quadrature = "midpoint"
    time.end = 55
    initial = [{ density = "1.4 + 1e-3*sin(pi*y)", pressure = 1 },
               { where = "x < 10", density = 7.375609756097561, pressure = 41.833333333333336, velocity = [4.861111111111111, 0] }]
    boundary = [{ faces = "all", type = "reflecting" },
                { faces = ["x_low"], type = "state", density = 7.375609756097561, pressure = 41.833333333333336, velocity = [4.861111111111111, 0] }]
  )case");
  // The ripple, a part in a thousand, may stir the flow by as much of the shock's speed of 6, and no more.
  EXPECT_LT(flow.run().largest([](const Cell& cell) { return std::abs(cell.velocity[1]); }), 6e-3);
}

}  // namespace
}  // namespace tripoint::test
