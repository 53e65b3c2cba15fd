#include <tripoint/source.hpp>

namespace tripoint {
namespace {

struct Gravity final : Source {
  static constexpr About about{"gravity", "A uniform body force, and its work."};
  Vector acceleration{};

  void declare(Schema& schema) override {
    schema.add(acceleration,
               {.name = "acceleration", .unit = "m/s2", .required = true, .meaning = "Such as [0, -9.81]."});
  }

  void prepare(const Setup& setup) override {
    if (setup.mesh == nullptr || !setup.mesh->axisymmetric() || acceleration[0] == 0) return;
    throw ParameterError("acceleration", "in an axisymmetric mesh it must lie along the axis, y; across it takes 3D");
  }

  void add(const SourceBatch& cells, const SourceRates& rates) const override {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (acceleration[axis] == 0) continue;
      for_each_point(cells.density.size(), [=, g = acceleration[axis]](std::size_t i) {
        const double force = g * cells.density[i];
        rates.momentum[axis][i] += force;
        rates.energy[i] += force * cells.velocity[axis][i];
      });
    }
  }
};

}  // namespace
}  // namespace tripoint

TRIPOINT_PLUGIN(tripoint::Gravity)
