// Flows far below the speed of sound, and waves of small amplitude.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "flow/simulation.hpp"

namespace tripoint::test {
namespace {

/// The part of its kinetic energy that a steady, inviscid array of vortices loses to the scheme.
double vortex_loss(double mach, bool low_mach) {
  Simulation flow(fmt::format(R"case(
    mesh = {{ cells = [16, 16], lower = [0, 0], upper = [3.141592653589793, 3.141592653589793] }}
    eos = {{ type = "ideal_gas", gas_constant = 1 }}
    flux = {{ type = "hllc", low_mach = {} }}
    reconstruction.type = "muscl"
    scheme.quadrature = "midpoint"
    time.end = 0.5
    initial = [{{ density = 1, pressure = "{} + (cos(2*x) + cos(2*y))/4", velocity = ["sin(x)*cos(y)", "-cos(x)*sin(y)"] }}]
    boundary = [{{ faces = "all", type = "reflecting" }}]
  )case",
                              low_mach, 1 / (1.4 * mach * mach)));
  const auto energy = [](const Cell& cell) {
    return cell.density * (cell.velocity[0] * cell.velocity[0] + cell.velocity[1] * cell.velocity[1]);
  };
  const double before = flow.mean(energy);
  return std::log(before / flow.run().mean(energy));
}

// Thornber et al. (2008): an upwind flux dissipates in proportion to the sound speed, and theirs to the flow's.
TEST(Hllc, DissipatesAlikeAtAnyLowMachNumberWithItsOption) {
  const auto power = [](bool low_mach) { return std::log2(vortex_loss(0.01, low_mach) / vortex_loss(0.02, low_mach)); };
  EXPECT_NEAR(power(false), 1, 0.2);
  EXPECT_NEAR(power(true), 0, 0.2);
}

TEST(Gravity, DoesNotHeatFluidInFreeFall) {
  Simulation flow(R"(
    mesh = { cells = [8], lower = [0], upper = [1] }
    eos = { type = "ideal_gas", gas_constant = 1 }
    time.end = 1
    initial = [{ density = 2, temperature = 1 }]
    boundary = [{ faces = "all", type = "periodic" }]
    source = [{ type = "gravity", acceleration = [-0.5] }]
  )");
  const Cell cell = flow.run().cells()[0];
  // The energy is quadratic in time, which the Runge-Kutta method gets exactly.
  EXPECT_NEAR(cell.velocity[0], -0.5, 1e-13);
  EXPECT_NEAR(cell.temperature, 1, 1e-13);
}

// Weak waves do not interact, unless a limiter sees a mixture of them.
TEST(CharacteristicVariables, KeepWeakWavesApart) {
  constexpr double amplitude = 1e-6;
  const auto run = [&](double backward, double entropy) {
    const std::string text = fmt::format(R"case(
      mesh = {{ cells = [40], lower = [0], upper = [1] }}
      eos = {{ type = "ideal_gas", gas_constant = 1 }}
      flux.type = "hllc"
      reconstruction.type = "muscl"
      scheme.variables = "characteristic"
      time = {{ end = 0.1, step = 0.002 }}
      boundary = [{{ faces = "all", type = "periodic" }}]
      [[initial]]
      pressure = "4 + 2.8*({0} + {1})"
      density = "1.4 + 0.7*({0} + {1}) + {2}"
      velocity = ["1 + {0} - {1}"]
    )case",
                                         fmt::format("{}*sin(2*pi*x)", amplitude),
                                         fmt::format("({}*(x > 0.3))", backward), fmt::format("{}*(x > 0.7)", entropy));
    return Simulation(text).run().cells();
  };
  const std::vector<Cell> alone = run(0, 0);
  const std::vector<Cell> mixed = run(amplitude, amplitude);
  for (std::size_t i = 0; i < alone.size(); ++i) {
    // The wave that runs forward is u + p/(rho c). The equations themselves couple waves by the amplitude squared.
    const double change = mixed[i].velocity[0] - alone[i].velocity[0] + (mixed[i].pressure - alone[i].pressure) / 2.8;
    EXPECT_NEAR(change, 0, 100 * amplitude * amplitude) << i;
  }
}

}  // namespace
}  // namespace tripoint::test
