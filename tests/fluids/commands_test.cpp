// props, nozzle and decompress, as a user calls them.
#include <gmock/gmock.h>

#include <numbers>

#include "fluids/reference.hpp"
#include "support/command.hpp"

namespace tripoint::test {
namespace {

std::string output_of(const Arguments& arguments) {
  const Outcome outcome = tripoint(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.out;
}

TEST(Props, TakesUnitsAndOtherFluids) {
  const Json co2(output_of({"props", "--pressure", "52.2 bar", "--temperature", "40 degC", "--json"}));
  EXPECT_NEAR(co2.number("density") / reference("nozzle").at("rho0")[0], 1, 1e-9);
  const Json gas(output_of({"props", "--eos", "ideal_gas", "--set", "eos.gamma=1.5", "--density", "2",
                            "--internal-energy", "12", "--json"}));
  EXPECT_DOUBLE_EQ(gas.number("sound_speed"), 3);
}

TEST(Props, SolvesEachRowOfAFileDirectlyOrFromTheTable) {
  const Columns rows = reference_wave(10.4e6);
  std::ostringstream text;
  text.precision(17);
  text << "temperature,density\n";
  for (std::size_t i = 0; i < rows.at("T").size(); ++i) text << rows.at("T")[i] << ',' << rows.at("rho")[i] << '\n';
  const Scratch scratch;
  const std::string file = scratch.write("states.csv", text.str());
  const Columns direct = parse_csv(output_of({"props", "--csv", file}));
  const Columns table = parse_csv(output_of({"props", "--csv", file, "--table"}));
  for (std::size_t i = 0; i < rows.at("p").size(); ++i) {
    EXPECT_NEAR(direct.at("pressure").at(i) / rows.at("p")[i], 1, 1e-7);
    EXPECT_NEAR(table.at("pressure").at(i) / rows.at("p")[i], 1, 1e-3);  // The table's bound near the critical point.
  }
  EXPECT_NE(direct.at("pressure"), table.at("pressure"));
}

TEST(NozzleCommand, ScalesTheFlowAndTheSourceWithTheHole) {
  const Json jet(output_of({"nozzle", "--pressure", "52.2 bar", "--temperature", "313.15", "--diameter", "4 mm",
                            "--discharge-coefficient", "0.8", "--json"}));
  const double mass_flow = reference("nozzle").at("mass_flux")[0] * 0.8 * std::numbers::pi * 4e-6;
  const Columns source = reference("ideal_source");
  const double area = mass_flow / (source.at("rho")[0] * source.at("u")[0]);
  EXPECT_EQ(jet.dump("choked"), "true");
  EXPECT_NEAR(jet.number("mass_flow") / mass_flow, 1, 1e-7);
  EXPECT_NEAR(jet.number("ideal_source.diameter") / std::sqrt(4 * area / std::numbers::pi), 1, 1e-7);
}

TEST(NozzleCommand, EqualPressuresGiveNoFlow) {
  const Json still(output_of({"nozzle", "--pressure", "1 bar", "--temperature", "300", "--diameter", "1", "--json"}));
  EXPECT_EQ(still.number("mass_flow"), 0);
  EXPECT_EQ(still.dump("choked"), "false");
}

TEST(Decompress, MatchesTheReferenceOnBothSidesOfThePlateau) {
  for (const double start : {15e6, 10.4e6}) {
    const Columns rows = reference_wave(start);
    const Columns wave = parse_csv(output_of(
        {"decompress", "--pressure", std::to_string(start), "--temperature", std::to_string(rows.at("T0")[0])}));
    const std::vector<double>& pressure = wave.at("pressure");
    const auto plateau = static_cast<std::size_t>(std::ranges::adjacent_find(pressure) - pressure.begin());
    constexpr std::size_t reference_plateau = 30;
    for (std::size_t i = 0; i < rows.at("p").size(); ++i) {
      const bool on_plateau = i == reference_plateau || i == reference_plateau + 1;
      const double speed = on_plateau ? wave.at("wave_speed").at(plateau + i - reference_plateau)
                                      : interpolate(pressure, wave.at("wave_speed"), rows.at("p")[i]);
      EXPECT_NEAR(speed, rows.at("wave_speed")[i], 1e-5 * rows.at("c")[i]) << start << " Pa, row " << i;
    }
    EXPECT_NEAR(pressure.at(plateau) / rows.at("p")[reference_plateau], 1, 1e-7);
    EXPECT_NEAR(pressure.back() / rows.at("p").back(), 1, 1e-5);
  }
}

TEST(FluidCommands, NoteWhatIsDoubtful) {
  const Scratch scratch;
  const std::string file =
      scratch.write("s.csv", "id,pressure,temperature\nA,1e5,300\n#2,1e5,300\nB,45e5,283.15\nC,45.1e5,283.15\n");
  const std::vector<std::pair<Arguments, std::string>> cases{
      {{"props", "--csv", file}, "s.csv:3: a row that starts with #"},
      {{"props", "--csv", file}, "s.csv:4: 4.5e+06 Pa"},
      {{"props", "--csv", file}, "2 rows in all"},
      {{"props", "--pressure", "45 bar", "--temperature", "10 degC", "--table"}, "taken as gas"},
      {{"decompress", "--pressure", "110", "--temperature", "300", "--steps", "1"}, "\"110 bar\""},
      {{"nozzle", "--pressure", "9 bar", "--temperature", "300", "--back-pressure", "1"}, "--back-pressure: 1 Pa"}};
  for (const auto& [arguments, words] : cases) {
    const Outcome outcome = tripoint(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome;
    EXPECT_THAT(outcome.err, testing::HasSubstr(words));
  }
  EXPECT_EQ(tripoint({"props", "--pressure", "110 Pa", "--temperature", "300"}).err, "");
}

TEST(FluidCommands, PrintOnceUnderMpirun) {
  const Arguments arguments{"props", "--pressure", "1 bar", "--temperature", "300", "--json"};
  EXPECT_EQ(tripoint(arguments, {.ranks = 2}).out, output_of(arguments));
}

TEST(FluidCommands, RefuseBadInputWithItsPlaceAndPrintNothing) {
  const Scratch scratch;
  const std::string file = scratch.write("states.csv", "pressure,temperature\n1e5,300\n1e5,-4\n");
  const std::vector<std::pair<Arguments, std::string>> cases{
      {{"props", "--pressure", "1 bar"}, "temperature"},
      {{"props", "--pressure", "1 mm", "--temperature", "300"}, "--pressure"},
      {{"props", "--eos", "ideal_gaz", "--pressure", "1", "--density", "1"}, "ideal_gas"},
      {{"props", "--set", "eos.type=ideal_gas", "--pressure", "1", "--density", "1"}, "--eos"},
      {{"props", "--csv", file}, "states.csv:3"},
      {{"props", "--csv", file, "--pressure", "1"}, "--csv"},
      {{"nozzle", "--pressure", "110", "--temperature", "300"}, "--back-pressure"},
      {{"nozzle", "--pressure", "9 bar", "--temperature", "300", "--diameter", "0"}, "--diameter"},
      {{"decompress", "--pressure", "9 bar", "--temperature", "300", "--steps", "1e9"}, "--steps"}};
  for (const auto& [arguments, words] : cases) {
    const Outcome outcome = tripoint(arguments);
    EXPECT_EQ(outcome.status, 2) << outcome;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, testing::HasSubstr(words));
  }
}

}  // namespace
}  // namespace tripoint::test
