#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tripoint/eos.hpp>
#include <tripoint/source.hpp>

namespace tripoint {
namespace {

constexpr std::size_t chunk = 128;
using Scratch = std::array<double, chunk>;

struct WallHeatTransfer final : Source {
  static constexpr About about{"wall_heat_transfer", "Heat from the wall of a 1D pipe, whose temperature is given."};
  double diameter = 0;
  double coefficient = 0;
  Formula wall_temperature;
  const Mesh* mesh = nullptr;
  const Eos* eos = nullptr;

  void declare(Schema& schema) override {
    schema.add(diameter,
               {.name = "diameter", .unit = "m", .required = true, .range = above(0), .meaning = "The pipe's bore."});
    schema.add(coefficient, {.name = "coefficient",
                             .unit = "W/(m2 K)",
                             .required = true,
                             .range = at_least(0),
                             .meaning = "Heat transfer coefficient, per area of the inner wall."});
    schema.add(wall_temperature,
               {.name = "wall_temperature",
                .unit = "K",
                .required = true,
                .range = above(0),
                .meaning = "Of the wall, or of the surroundings if the coefficient reaches that far."});
  }

  void prepare(const Setup& setup) override {
    mesh = setup.mesh;
    eos = setup.eos;
    if (mesh == nullptr || mesh->dimensions() != 1) {
      throw ParameterError("type", "wall_heat_transfer needs a 1D mesh; in 2D and 3D use a no_slip boundary");
    }
    constexpr int samples = 4096;
    for (int sample = 0; sample <= samples; ++sample) {
      const Vector position = mesh->position({static_cast<int>((mesh->cells()[0] - 1.0) * sample / samples), 0, 0});
      const double kelvin = wall_temperature(position, 0);
      if (std::isfinite(kelvin) && kelvin > 0) continue;
      throw ParameterError("wall_temperature",
                           fmt::format("it is {:g} K at x = {:g}. A formula gives kelvin", kelvin, position[0]));
    }
  }

  void add(const SourceBatch& cells, const SourceRates& rates) const override {
    Index cell = cells.first_cell;
    for (std::size_t first = 0; first < cells.density.size(); first += chunk) {
      const std::size_t count = std::min(chunk, cells.density.size() - first);
      const Scratch most = fastest_exchange(cells, first, count);
      for (std::size_t n = 0; n < count; ++n, ++cell[0]) {
        const double wall =
            wall_temperature.varying ? wall_temperature(mesh->position(cell), cells.time) : wall_temperature.constant;
        const double per_volume = std::min(4 * coefficient / diameter, most[n] / mesh->width(0, cell[0]));
        rates.energy[first + n] += per_volume * (wall - cells.temperature[first + n]);
      }
    }
  }

  /// rho cv c: at this rate, per area, a cell takes on the wall's temperature as sound crosses it. Any faster, as in
  /// thin gas on long cells, and the explicit steps would overshoot.
  [[nodiscard]] Scratch fastest_exchange(const SourceBatch& cells, std::size_t first, std::size_t count) const {
    const Values density = cells.density.subspan(first, count), energy = cells.internal_energy.subspan(first, count);
    Scratch pressure{}, speed{}, warmer_energy{}, warmer{}, most{};
    const auto part = [count](Scratch& all) { return Results(all).first(count); };
    const auto heat = [&](std::size_t n) { return 1e-4 * speed[n] * speed[n]; };
    eos->evaluate(density, energy, {.pressure = part(pressure), .sound_speed = part(speed)});
    for (std::size_t n = 0; n < count; ++n) warmer_energy[n] = energy[n] + heat(n);
    eos->evaluate(density, part(warmer_energy), {.pressure = part(pressure), .temperature = part(warmer)});
    for (std::size_t n = 0; n < count; ++n) {
      const double rise = warmer[n] - cells.temperature[first + n];
      most[n] = rise > 0 ? density[n] * heat(n) / rise * speed[n] : HUGE_VAL;
    }
    return most;
  }
};

}  // namespace
}  // namespace tripoint

TRIPOINT_PLUGIN(tripoint::WallHeatTransfer)
