// The part of Boundaries that fills the ghost cells.
#include <algorithm>
#include <cmath>

#include "kernel/boundaries/batches.hpp"

namespace tripoint {
namespace {

bool same_thermodynamics(const FlowState& a, const FlowState& b) {
  return a.density == b.density && a.internal_energy == b.internal_energy;
}

/// The inner layer whose density and energy a ghost has, if any: the one that it mirrors, or the nearest.
std::optional<std::size_t> twin_layer(const Column& inner, const FlowState& ghost, std::size_t layer) {
  if (same_thermodynamics(ghost, inner[layer])) return layer;
  if (same_thermodynamics(ghost, inner[0])) return 0;
  return std::nullopt;
}

bool differ_in_signs_only(const FlowState& a, const FlowState& b) {
  return a.tracers == b.tracers &&
         std::ranges::equal(a.velocity, b.velocity, [](double u, double v) { return std::abs(u) == std::abs(v); });
}

int outwards(std::size_t layer) { return static_cast<int>(layer) + 1; }

}  // namespace

// Along an axis of one or two cells, the ghosts of one face are inner cells to the other: each pass knows more of them.
template <class Store>
void Boundaries::fill(Inner inner, double time, Store store) {
  const auto copy_inner = [&](const BoundaryBatch& points) {
    std::ranges::transform(points.points, ghosts_.begin(), &BoundaryPoint::inner);
  };
  const auto fill_ghosts = [&](const Boundary& boundary, const BoundaryBatch& points) {
    copy_inner(points);
    boundary.fill(points, std::span(ghosts_).first(points.points.size()));
  };
  for (std::size_t low = 0; low < patches_.size(); low += 2) {
    const int cells = problem_.mesh.cells()[patches_[low].face().axis];
    for (int known = 0; known < ghost_layers; known += cells) {
      inner.depth = known + cells;
      for (const Patch& patch : std::span(patches_).subspan(low, 2)) {
        for (const Patch::Group& group : patch.groups) {
          for_each_batch(patch, group, group.filled, inner, time, [&](const BoundaryBatch& points) {
            if (!ask(group, points, fill_ghosts)) copy_inner(points);
            store(group, points, inner.depth);
          });
        }
      }
    }
  }
}

void Boundaries::fill_conserved(FieldView conserved, double time) {
  for (Patch& patch : patches_) {
    if (!patch.paint_uses_time()) continue;
    const auto gap = patch.paint(time);
    if (!failure_) failure_ = gap;
  }
  fill({conserved, true}, time, [&](const Patch::Group&, const BoundaryBatch& points, int depth) {
    for (std::size_t i = 0; i < points.points.size() * layers; ++i) {
      const BoundaryPoint& point = points.points[i / layers];
      const FlowState& ghost = ghosts_[i / layers][i % layers];
      const FieldView target = conserved.at(offset(i / layers, outwards(i % layers)));
      const auto twin = twin_layer(point.inner, ghost, i % layers);
      if (!twin || !differ_in_signs_only(ghost, point.inner[*twin])) {
        store_conserved(components_, ghost, target);
        continue;
      }
      // A copy is not rounded, so a wall lets nothing through and a symmetry plane gives the whole mesh's bits.
      const FieldView source = conserved.at(offset(i / layers, inwards(*twin, depth)));
      for (std::size_t f = 0; f < components_.count(); ++f) *target[f] = *source[f];
      for (std::size_t axis = 0; axis < components_.dimensions; ++axis) {
        double& momentum = *target[Components::velocity(axis)];
        momentum = std::copysign(momentum, ghost.velocity[axis]);
      }
    }
  });
}

void Boundaries::fill_values(FieldView conserved, CellValues& values, double time) {
  const Inner inner = values.has_primitives() ? Inner{values.all(), false} : Inner{conserved, true};
  fill(inner, time, [&](const Patch::Group& group, const BoundaryBatch& points, int depth) {
    for (std::size_t i = 0; values.has_primitives() && i < points.points.size() * layers; ++i) {
      store_primitive(components_, ghosts_[i / layers][i % layers],
                      values.all().at(offset(i / layers, outwards(i % layers))));
    }
    if (values.has_primitives() && values.slots().temperature && group.traits.wall_temperature) {
      take_mean_temperatures(points, values);
    }
    if (values.slots().count > 0) store_extras(group, points, depth, values);
  });
}

// Where heat crosses a wall, the mirrored ghosts make a kink, which spoils the step from a cell's mean to its centre.
void Boundaries::take_mean_temperatures(const BoundaryBatch& points, CellValues& values) {
  const std::size_t count = points.points.size();
  for (std::size_t i = 0; i < count; ++i) {
    new_states_[0][i] = points.points[i].inner[0].density;
    new_states_[1][i] = points.points[i].inner[0].internal_energy;
  }
  const FieldView derived = new_states_.view().from(2);
  values.derive({new_states_[0], count}, {new_states_[1], count}, derived);
  const std::size_t temperature = *values.slots().temperature;
  for (std::size_t i = 0; i < count; ++i) {
    values.extras()[temperature][offset(i, 0)] = derived[temperature][i];
  }
}

void Boundaries::store_extras(const Patch::Group& group, const BoundaryBatch& points, int depth, CellValues& values) {
  const Extras& slots = values.slots();
  const FieldView extras = values.extras();
  std::array<std::size_t, layers * batch> new_places{};
  std::size_t new_count = 0;
  for (std::size_t i = 0; i < points.points.size() * layers; ++i) {
    const BoundaryPoint& point = points.points[i / layers];
    const FlowState& ghost = ghosts_[i / layers][i % layers];
    const auto twin = twin_layer(point.inner, ghost, i % layers);
    const std::size_t target = offset(i / layers, outwards(i % layers));
    const std::size_t source = offset(i / layers, inwards(twin.value_or(i % layers), depth));
    for (std::size_t f = 0; f < slots.count; ++f) extras[f][target] = extras[f][source];
    if (!twin) {
      new_states_[0][new_count] = ghost.density;
      new_states_[1][new_count] = ghost.internal_energy;
      new_places[new_count++] = target;
    } else if (slots.temperature && group.traits.wall_temperature) {
      extras[*slots.temperature][target] = 2 * *group.traits.wall_temperature - extras[*slots.temperature][source];
    }
  }
  if (new_count == 0) return;
  const FieldView derived = new_states_.view().from(2);
  values.derive({new_states_[0], new_count}, {new_states_[1], new_count}, derived);
  for (std::size_t f = 0; f < slots.count; ++f) {
    for (std::size_t i = 0; f != slots.smooth && i < new_count; ++i) extras[f][new_places[i]] = derived[f][i];
  }
}

}  // namespace tripoint
