// Plugins that load well, and each break a law of their kind. Those named "sound" break none.
#include <cmath>
#include <limits>
#include <tripoint/diagnostic.hpp>
#include <tripoint/eos.hpp>
#include <tripoint/flux.hpp>
#include <tripoint/initial.hpp>
#include <tripoint/reconstruction.hpp>
#include <tripoint/source.hpp>
#include <tripoint/transport.hpp>

namespace tripoint {
namespace {

enum Fault : std::size_t {
  sound,
  isothermal,
  bad_flash,
  batch_size,
  no_nan,
  inconsistent,
  lopsided,
  central,
  boastful
};
constexpr std::array fault_names{"sound",        "isothermal", "bad_flash", "batch_size", "no_nan",
                                 "inconsistent", "lopsided",   "central",   "boastful"};

/// An error in the last bits, as a vector loop and its remainder may have.
double batch_error(Fault fault, std::size_t count) { return fault == batch_size && count < 4 ? 1 + 1e-15 : 1; }

template <Fault Own>
struct Gas final : Eos {
  static constexpr About about{fault_names[Own], "An ideal gas."};
  static constexpr double r = 287, cv = 2.5 * r, cp = cv + r;

  static State state(double density, double t) {
    return {density,
            density * r * t,
            t,
            cv * t,
            cp * t,
            cv * std::log(t) - r * std::log(density),
            std::sqrt((Own == isothermal ? 1 : cp / cv) * r * t)};
  }
  static double temperature(double density, double entropy) { return std::exp((entropy + r * std::log(density)) / cv); }

  [[nodiscard]] State solve(Given first, Given second) const override {
    const double a = first.value, b = second.value;
    const Quantity other = second.quantity;
    if (first.quantity == Quantity::density) {
      if (other == Quantity::entropy) return state(a, temperature(a, b));
      return state(a, other == Quantity::temperature ? b : b / cv);
    }
    double t = b;
    if (other == Quantity::density) t = a / (r * b);
    if (other == Quantity::enthalpy) t = b / (Own == bad_flash ? cv : cp);
    if (other == Quantity::entropy) t = std::exp((b + r * std::log(a / r)) / cp);
    return state(a / (r * t), t);
  }

  void evaluate(Values density, Values energy, const Properties& out) const override {
    for (std::size_t i = 0; i < density.size(); ++i) {
      const auto set = [i](Results results, double value) {
        if (!results.empty()) results[i] = value;
      };
      const State s = state(density[i], energy[i] / cv);
      const bool exists = Own == no_nan || (density[i] > 0 && energy[i] > 0);
      set(out.pressure, exists ? s.pressure * batch_error(Own, density.size()) : std::nan(""));
      set(out.sound_speed, s.sound_speed);
      set(out.temperature, s.temperature);
      set(out.entropy, s.entropy);
      set(out.gruneisen, r / cv);
      for (const Results all : {out.gas_mass_fraction, out.gas_volume_fraction}) set(all, 1);
      for (const Results none : {out.phases, out.liquid_mass_fraction, out.solid_mass_fraction,
                                 out.liquid_volume_fraction, out.solid_volume_fraction}) {
        set(none, 0);
      }
    }
  }

  void evaluate_from_entropy(Values density, Values entropy, Results energy, Results pressure,
                             Results sound_speed) const override {
    for (std::size_t i = 0; i < density.size(); ++i) energy[i] = cv * temperature(density[i], entropy[i]);
    evaluate(density, energy, {.pressure = pressure, .sound_speed = sound_speed});
  }
};

template <Fault Own>
struct LaxFriedrichs final : Flux {
  static constexpr About about{fault_names[Own], "The mean of both sides' fluxes, damped."};

  void evaluate(const FluxBatch& faces, const FaceFluxes& out) const override {
    for (std::size_t i = 0; i < out.mass.size(); ++i) {
      const FaceSide left(faces.left[i], true), right(faces.right[i], false);
      const double speed = Own == lopsided ? std::abs(left.normal) + left.sound_speed : faces.mesh_speed;
      Conserved flux =
          0.5 * (left.flux + right.flux - (Own == central ? 0 : speed) * (right.conserved - left.conserved));
      if (Own == inconsistent) flux.energy -= 0.5 * (left.pressure * left.normal + right.pressure * right.normal);
      out.set(i, batch_error(Own, out.mass.size()) * flux);
    }
  }
};

template <Fault Own>
struct Linear final : PointwiseReconstruction<Linear<Own>> {
  static constexpr About about{fault_names[Own], "A central slope."};

  [[nodiscard]] int order() const override { return Own == boastful ? 3 : 2; }
  template <Points Where>
  [[nodiscard]] PointPair at(double /*a*/, double b, double c, double d, double /*e*/) const {
    const double half = Where == Points::faces ? 0.5 : 1 / std::sqrt(12.0);
    const double rise = half * (Own == lopsided ? d - c : 0.5 * (d - b));
    const double middle = Own == inconsistent ? 0.333 * (b + c + d) : c;
    return {middle - rise, middle + rise};
  }
};

struct NegativeWhenCold final : Transport {
  static constexpr About about{"negative", "A fit used beyond its range."};
  bool select(Coefficient coefficient) override { return coefficient == Coefficient::conductivity; }
  void evaluate(const TransportBatch& states, Results coefficient) const override {
    for (std::size_t i = 0; i < coefficient.size(); ++i) coefficient[i] = 1e-4 * (states.temperature[i] - 200);
  }
};

struct MirrorsDensity final : Boundary {
  static constexpr About about{"negative", "Mirrors the wrong member."};
  void fill(const BoundaryBatch& /*batch*/, std::span<Column> ghosts) const override {
    for (Column& column : ghosts) column[2].density *= -1;
  }
};

struct Vacuum final : Initial {
  static constexpr About about{"vacuum", "Forgets the density."};
  [[nodiscard]] FlowState at(const Vector& /*position*/) const override { return {.internal_energy = 4e5}; }
};

struct Overwrites final : Source {
  static constexpr About about{"overwrites", "Sets the rates where it should add to them."};
  void add(const SourceBatch& /*cells*/, const SourceRates& rates) const override {
    std::ranges::fill(rates.energy, 5);
  }
};

struct Refuses final : Source {
  static constexpr About about{"refuses", "Needs no parameter, and yet never starts."};
  void prepare(const Setup& /*setup*/) override { throw ParameterError("", "no mesh suits it"); }
  void add(const SourceBatch& /*cells*/, const SourceRates& /*rates*/) const override {}
};

struct Forgetful final : Diagnostic {
  static constexpr About about{"forgetful", "Counts in a member, which no checkpoint keeps."};
  void observe(Run& run) override { first_step = std::min(first_step, run.ledger().steps); }
  void finish(Run& run) override { run.result("first_step", first_step); }
  std::int64_t first_step = std::numeric_limits<std::int64_t>::max();
};

struct Undocumented final : Source {
  static constexpr About about{"undocumented", "Does not say what its parameter means."};
  void declare(Schema& schema) override { schema.add(rate, {.name = "rate"}); }
  void add(const SourceBatch& /*cells*/, const SourceRates& /*rates*/) const override {}
  double rate = 0;
};

}  // namespace

TRIPOINT_PLUGIN(Gas<sound>, Gas<isothermal>, Gas<bad_flash>, Gas<batch_size>, Gas<no_nan>, LaxFriedrichs<sound>,
                LaxFriedrichs<inconsistent>, LaxFriedrichs<lopsided>, LaxFriedrichs<central>, LaxFriedrichs<batch_size>,
                Linear<sound>, Linear<inconsistent>, Linear<lopsided>, Linear<boastful>, NegativeWhenCold,
                MirrorsDensity, Vacuum, Overwrites, Refuses, Forgetful, Undocumented)
}  // namespace tripoint
