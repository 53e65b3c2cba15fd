#include <gmock/gmock.h>

#include <cstdlib>

#include "support/command.hpp"

namespace tripoint::test {
namespace {

// MPI sets such variables when a test starts it in this process.
TEST(Environment, CommandsGetItAsItWasAtTheStart) {
  setenv("PMIX_SET_BY_A_TEST", "1", 1);
  const std::string seen = tripoint({}, {.environment = {"GIVEN=1"}, .program = "printenv"}).out;
  unsetenv("PMIX_SET_BY_A_TEST");
  EXPECT_NE(seen.find("GIVEN=1"), std::string::npos);
  EXPECT_EQ(seen.find("PMIX_SET_BY_A_TEST"), std::string::npos);
}

// Runs that start side by side would race for it.
TEST(Environment, ALoneRunNeedsNoTemporaryFolder) {
  const Scratch scratch;
  const Outcome outcome = tripoint({"run", source_file("tests/run/data/wave.toml"), "-o", scratch / "out"},
                                   {.environment = {"TMPDIR=" + scratch.write("a_file", "")}});
  EXPECT_EQ(outcome.status, 0) << outcome;
}

}  // namespace
}  // namespace tripoint::test
