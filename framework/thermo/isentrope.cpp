// An isentrope is followed in density, which fixes the state even at the triple point, where pressure does not.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <tripoint/isentrope.hpp>
#include <utility>

namespace tripoint {
namespace {

constexpr double density_step = 0.97;
constexpr double density_tolerance = 1e-12;

/// Tells the regions of the phase diagram apart. Gas and liquid alone are one region.
int region_of(const State& state) {
  const int fluids = (state.gas_mass_fraction > 0 ? 1 : 0) + (state.liquid_mass_fraction > 0 ? 1 : 0);
  return fluids + (state.solid_mass_fraction > 0 ? 3 : 0);
}

struct Station : WavePoint {
  int region = 0;

  [[nodiscard]] double mass_flux() const { return state.density * velocity; }
};

/// The mass flux rises with falling density just while the flow is subsonic, in a nozzle and in a wave alike.
/// So its maxima lie at sonic points and phase boundaries, and the path has a node at each.
class Expansion {
 public:
  /// The velocity at a state further down in the same region.
  using VelocityLaw = std::function<double(const WavePoint& from, const State& to)>;

  Expansion(const Eos& eos, const State& rest, double back_pressure, VelocityLaw velocity)
      : eos_(eos), back_pressure_(back_pressure), velocity_(std::move(velocity)), path_{{{rest, 0}, region_of(rest)}} {
    constexpr double round_off = 1e-12;
    const double margin = round_off * std::abs(rest.pressure);
    if (!(back_pressure <= rest.pressure + margin)) throw StateError("the back pressure is above the fluid's own");
    if (back_pressure < rest.pressure - margin) march();
  }

  [[nodiscard]] const std::vector<Station>& path() const { return path_; }
  /// Where in the path the mass flux is largest.
  [[nodiscard]] std::size_t peak() const { return peak_; }
  [[nodiscard]] bool choked() const { return peak_ + 1 < path_.size(); }

 private:
  [[nodiscard]] State at(double density) const {
    return eos_.flash({Quantity::density, density}, {Quantity::entropy, path_.front().state.entropy});
  }

  [[nodiscard]] std::optional<State> at_back_pressure() const {
    try {
      return eos_.flash({Quantity::pressure, back_pressure_}, {Quantity::entropy, path_.front().state.entropy});
    } catch (const StateError&) {
      return {};  // A vacuum, say. The flow may well choke before it leaves the model.
    }
  }

  void march() {
    const std::optional<State> end = at_back_pressure();
    try {
      while (may_still_peak()) {
        const double density = density_step * path_.back().state.density;
        if (end && density <= end->density) return extend_to(*end);
        extend_to(at(density));
      }
    } catch (const StateError&) {
      if (!choked()) throw;
    }
  }

  /// The pressure that is left adds at most sqrt(2 rho dp) to the mass flux.
  [[nodiscard]] bool may_still_peak() const {
    const Station& last = path_.back();
    const double reserve = std::sqrt(2 * last.state.density) * std::sqrt(last.state.pressure - back_pressure_);
    return last.mass_flux() + reserve > path_[peak_].mass_flux();
  }

  void extend_to(const State& target) {
    while (region_of(target) != path_.back().region && target.density < path_.back().state.density) {
      const int region = path_.back().region;
      const auto [above, below] = bisect(target, [&](const State& state) { return region_of(state) == region; });
      extend_in_region(above);
      Station beyond = path_.back();
      beyond.state.density = below.density;
      beyond.state.sound_speed = below.sound_speed;
      beyond.region = region_of(below);
      path_.push_back(beyond);
    }
    extend_in_region(target);
  }

  void extend_in_region(const State& target) {
    const auto subsonic = [&](const State& state) { return velocity_(path_.back(), state) < state.sound_speed; };
    if (path_.back().wave_speed() > 0 && !subsonic(target)) append(bisect(target, subsonic).first);
    append(target);
  }

  void append(const State& state) {
    if (state.density == path_.back().state.density && state.pressure >= path_.back().state.pressure) return;
    path_.push_back({{state, velocity_(path_.back(), state)}, path_.back().region});
    if (path_.back().mass_flux() > path_[peak_].mass_flux()) peak_ = path_.size() - 1;
  }

  /// The states on either side of where `holds` ends, between the path's end and `below`.
  template <class Predicate>
  [[nodiscard]] std::pair<State, State> bisect(State below, Predicate holds) const {
    State above = path_.back().state;
    while (above.density - below.density > density_tolerance * above.density) {
      const State middle = at(0.5 * (above.density + below.density));
      (holds(middle) ? above : below) = middle;
    }
    return {above, below};
  }

  const Eos& eos_;
  double back_pressure_;
  VelocityLaw velocity_;
  std::vector<Station> path_;
  std::size_t peak_ = 0;
};

/// Bernoulli's equation. Close to the reservoir the enthalpies cancel, and dh = dp/rho is more exact.
double steady_velocity(const State& reservoir, const State& state) {
  const bool close = reservoir.density - state.density < 1e-6 * reservoir.density;
  const double drop = close ? 2 * (reservoir.pressure - state.pressure) / (reservoir.density + state.density)
                            : reservoir.enthalpy - state.enthalpy;
  return std::sqrt(2 * std::max(drop, 0.0));
}

/// The Riemann invariant, du = -c d(rho)/rho, by five-point Gauss-Legendre quadrature over one short step.
double wave_velocity(const Eos& eos, const WavePoint& from, const State& to) {
  constexpr std::array<std::pair<double, double>, 5> rule{{{-0.9061798459386640, 0.2369268850561891},
                                                           {-0.5384693101056831, 0.4786286704993665},
                                                           {0.0, 0.5688888888888889},
                                                           {0.5384693101056831, 0.4786286704993665},
                                                           {0.9061798459386640, 0.2369268850561891}}};
  const double half = 0.5 * (from.state.density - to.density);
  double velocity = from.velocity;
  for (const auto& [offset, weight] : rule) {
    const double density = to.density + half * (1 + offset);
    const State state = eos.flash({Quantity::density, density}, {Quantity::entropy, to.entropy});
    velocity += weight * half * state.sound_speed / density;
  }
  return velocity;
}

/// Adds the two ends of a region's nodes, and equal steps of pressure between them.
void sample_region(const Eos& eos, std::span<const Station> nodes, std::size_t steps, std::vector<WavePoint>& wave) {
  const State& top = nodes.front().state;
  const double drop = top.pressure - nodes.back().state.pressure;
  const bool isobaric = drop <= 1e-8 * std::abs(top.pressure);  // The triple point, or a region barely touched.
  wave.push_back(nodes.front());
  auto above = nodes.begin();
  for (std::size_t step = 1; step < steps && !isobaric; ++step) {
    const double pressure = top.pressure - drop * static_cast<double>(step) / static_cast<double>(steps);
    while (std::next(above)->state.pressure > pressure) ++above;
    const State state = eos.flash({Quantity::pressure, pressure}, {Quantity::entropy, top.entropy});
    wave.push_back({state, wave_velocity(eos, *above, state)});
  }
  if (nodes.size() > 1) wave.push_back(nodes.back());
}

}  // namespace

Throat nozzle_throat(const Eos& eos, const State& reservoir, double back_pressure) {
  const Expansion expansion(eos, reservoir, back_pressure,
                            [&](const WavePoint&, const State& to) { return steady_velocity(reservoir, to); });
  const Station& throat = expansion.path()[expansion.peak()];
  return {.state = throat.state,
          .velocity = throat.velocity,
          .mass_flux = throat.mass_flux(),
          .choked = expansion.choked()};
}

IdealSource ideal_source(const Eos& eos, const Throat& throat, double ambient_pressure) {
  if (throat.mass_flux == 0 || throat.state.pressure == ambient_pressure) {
    return {.state = throat.state, .velocity = throat.velocity};
  }
  const double velocity = throat.velocity + (throat.state.pressure - ambient_pressure) / throat.mass_flux;
  const double enthalpy = throat.state.enthalpy + 0.5 * (throat.velocity * throat.velocity - velocity * velocity);
  const State state = eos.flash({Quantity::pressure, ambient_pressure}, {Quantity::enthalpy, enthalpy});
  return {.state = state, .velocity = velocity, .area_ratio = throat.mass_flux / (state.density * velocity)};
}

std::vector<WavePoint> decompression_wave(const Eos& eos, const State& initial, double back_pressure,
                                          std::size_t steps) {
  const Expansion expansion(eos, initial, back_pressure,
                            [&](const WavePoint& from, const State& to) { return wave_velocity(eos, from, to); });
  const std::vector<Station>& path = expansion.path();
  const std::size_t peak = expansion.peak();
  const bool ends_on_plateau = expansion.choked() && path[peak + 1].region != path[peak].region;
  std::span<const Station> nodes(path.data(), peak + (ends_on_plateau ? 2 : 1));

  std::vector<WavePoint> wave;
  while (!nodes.empty()) {
    const auto end = std::ranges::find_if(nodes, [&](const Station& node) { return node.region != nodes[0].region; });
    sample_region(eos, {nodes.begin(), end}, steps, wave);
    nodes = {end, nodes.end()};
  }
  // A state that starts on a phase line may have the mixture's sound speed already, and then nothing jumps there.
  if (path.size() > 1 && wave.size() > 1 && path[1].region != path[0].region &&
      std::abs(wave[1].wave_speed() / wave[0].wave_speed() - 1) < 1e-8) {
    wave.erase(wave.begin() + 1);
  }
  return wave;
}

}  // namespace tripoint
