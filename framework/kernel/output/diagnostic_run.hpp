// The kernel's services to one diagnostic.
#pragma once

#include <functional>
#include <optional>
#include <tripoint/run.hpp>

#include "kernel/output/run_state.hpp"

namespace tripoint {

class DiagnosticRun final : public Run {
 public:
  DiagnosticRun(RunState& state, const DiagnosticEntry& entry);

  /// Collective. Calls into the plugin. If that throws on any rank, even between two collective calls, RunFailure is
  /// thrown on all.
  void guard(const std::function<void()>& call);
  /// Makes the CSV file hold what is recorded, and no rows from after the checkpoint.
  void rewrite_record();

  [[nodiscard]] const RunInfo& info() const override { return state_.info; }
  [[nodiscard]] const Ledger& ledger() const override { return state_.solver.ledger(); }
  [[nodiscard]] MassAndEnergy totals() override;
  [[nodiscard]] Arrays read(const std::vector<std::string>& fields, const Box& box) const override;
  [[nodiscard]] std::string unit(const std::string& field) const override;
  [[nodiscard]] Arrays gather(const Arrays& own_part, const Box& box) override;
  [[nodiscard]] std::unique_ptr<Sums> sums(std::size_t count) override;
  [[nodiscard]] double maximum(double value) override;
  [[nodiscard]] std::vector<double>& kept(const std::string& key) override { return memory_.kept[key]; }
  [[nodiscard]] Results kept_cells(const std::string& key) override;
  void record(const std::vector<std::string>& names, Values row) override;
  void write_table(const std::string& suffix, const Table& table) override;
  [[nodiscard]] Table table(const std::string& diagnostic, const std::string& suffix) override;
  void write_file(const std::string& suffix, std::string_view content) override;
  void log(std::string_view line) override { state_.log.line(line); }
  void result(const std::string& key, ResultValue value) override;
  void headline(std::string line) override;
  [[nodiscard]] const std::vector<Findings>& findings() const override { return state_.findings; }
  [[nodiscard]] std::filesystem::path path(const std::string& suffix) override;

 private:
  /// Comes before each collective call. A rank whose plugin has thrown meets the others here, and all throw.
  void meet(const std::optional<std::string>& own_failure = {});

  RunState& state_;
  const DiagnosticEntry& entry_;
  DiagnosticMemory& memory_;
  std::size_t index_;
  bool continues_;  ///< False after a restart from a checkpoint that knows nothing of this diagnostic.
  std::optional<std::string> failure_;
};

}  // namespace tripoint
