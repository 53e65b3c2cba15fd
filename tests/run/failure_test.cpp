// What happens to a folder's contents, and to the other ranks, when something goes wrong.
#include <unistd.h>

#include <csignal>

#include "run/run_fixture.hpp"

namespace tripoint::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;

class Failure : public RunFixture {
 protected:
  Failure() { use_case("wave"); }
};

TEST_F(Failure, FolderWithResultsNeedsAFlag) {
  EXPECT_THAT(expect_run(2, out_, {"--restart"}).err, HasSubstr("no checkpoint"));
  EXPECT_FALSE(fs::exists(out_));
  expect_run(0, out_);
  const std::string summary = read_file(out_ + "/summary.json");
  EXPECT_THAT(expect_run(2, out_).err, AllOf(HasSubstr("--restart"), HasSubstr("--overwrite")));
  expect_run(2, out_, {"--restart", "--overwrite"});
  expect_run(2, out_, {"--overwrite", "time.end=-1"});
  EXPECT_EQ(read_file(out_ + "/summary.json"), summary);
}

TEST_F(Failure, OverwriteRemovesTheOldRunAndNothingElse) {
  scratch_.write("out/notes.txt", "mine");
  scratch_.write("out/error.csv", "also mine");
  EXPECT_THAT(expect_run(0, out_).out, HasSubstr("error.csv.old1"));
  expect_run(0, out_, {"--overwrite", "diagnostic.vtk.name=fields", "checkpoint.enabled=false"});
  for (const char* old : {"/vtk", "/vtk.pvd", "/checkpoint.h5"}) EXPECT_FALSE(fs::exists(out_ + old)) << old;
  EXPECT_EQ(read_file(out_ + "/notes.txt"), "mine");
  EXPECT_EQ(read_file(out_ + "/error.csv.old1"), "also mine");
}

TEST_F(Failure, OverwriteSparesOtherFilesAmongTheFrames) {
  expect_run(0, out_, {"time.end=0.2"}, {.ranks = 2});
  for (const char* file : {"out/vtk/view.pvsm", "out/vtk/0001/notes.txt"}) scratch_.write(file, "mine");
  expect_run(0, out_, {"--overwrite", "diagnostic=[]", "time.end=0"});
  for (const char* old : {"/vtk/0000", "/vtk/0001.pvtr", "/vtk/0001/1.vtr"})
    EXPECT_FALSE(fs::exists(out_ + old)) << old;
  expect_run(0, out_, {"--overwrite", "time.end=0.2"});
  expect_run(0, out_, {"--overwrite", "time.end=0"});
  for (const char* file : {"/vtk/view.pvsm", "/vtk/0001/notes.txt"}) EXPECT_EQ(read_file(out_ + file), "mine");
}

TEST_F(Failure, TwoDiagnosticsCannotShareAFile) {
  EXPECT_THAT(expect_run(1, out_, {"diagnostic.totals_dissipation.type=line", "diagnostic.totals.type=totals"}).err,
              HasSubstr("\"totals\" writes totals_dissipation.csv too"));
  EXPECT_EQ(read_summary(out_).number("steps"), 0);
}

TEST_F(Failure, FileInPlaceOfTheFolderIsBadInput) { EXPECT_THAT(expect_run(2, case_).err, HasSubstr("is a file")); }

TEST_F(Failure, BoundaryThatTurnsImpossibleLeavesTheLastGoodState) {
  const std::vector<std::pair<std::string, const char*>> outlets{
      {"type='state',temperature=1,velocity=[0.3],pressure='t<0.5?1:-1'",
       "\"outlet\" on x_high, at x = 1 m and t = 0.5"},
      {"type='zero_gradient',where='t<0.5'", "no boundary covers x_high at x = 1 m and t = 0.5"}};
  use_case("duct");
  for (const auto& [keys, message] : outlets) {
    const Arguments flags{"--overwrite", "diagnostic=[]",
                          "boundary.outlet={name='outlet',faces='x_high'," + keys + "}"};
    EXPECT_THAT(expect_run(1, out_, flags, {.ranks = 2, .timeout_seconds = 60}).err,
                AllOf(HasSubstr(message), testing::Not(HasSubstr(".so"))));
    const Frame last = read_last_frame(out_ + "/vtk.pvd");
    EXPECT_THAT(last.time, AllOf(testing::Gt(0.48), testing::Lt(0.5)));  // A step takes 0.015.
    EXPECT_THAT(last.arrays.at("pressure"), testing::Each(testing::DoubleNear(1, 1e-6)));
    EXPECT_TRUE(fs::exists(out_ + "/report.html"));
    EXPECT_TRUE(fs::exists(out_ + "/checkpoint.h5"));
  }
}

TEST_F(Failure, TwoRunsCannotShareAFolder) {
  Process first(command(out_, {"time.end=1e9", "diagnostic.vtk.every=1e9"}));
  first.wait_for_file(out_ + "/error.csv");
  first.signal_ranks(SIGSTOP);
  EXPECT_THAT(expect_run(2, out_, {"--overwrite"}).err, HasSubstr("another run is writing"));
  first.signal_ranks(SIGTERM);
  first.signal_ranks(SIGCONT);
  EXPECT_EQ(first.wait().status, 3);
}

TEST_F(Failure, FolderThatCannotBeMadeIsReportedOnce) {
  const std::string errors = expect_run(1, case_ + "/out", {}, {.ranks = 2}).err;
  EXPECT_THAT(errors, HasSubstr("Not a directory"));
  EXPECT_EQ(errors.find("Not a directory"), errors.rfind("Not a directory"));
}

TEST_F(Failure, UnwritableFolderIsReportedAndLeftAsItWas) {
  Launch ordinary_user;
  if (geteuid() == 0) ordinary_user.wrapper = {"setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"};
  expect_run(0, out_, {"time.max_steps=2"});
  const std::string checkpoint = read_file(out_ + "/checkpoint.h5");
  fs::permissions(out_, fs::perms::owner_read | fs::perms::owner_exec);
  for (const char* flag : {"--restart", "--overwrite"}) {
    EXPECT_THAT(expect_run(1, out_, {flag}, ordinary_user).err, HasSubstr("Permission denied"));
  }
  EXPECT_THAT(expect_run(1, out_ + "/new", {}, ordinary_user).err, HasSubstr("Permission denied"));
  fs::permissions(out_, fs::perms::owner_all);
  EXPECT_TRUE(read_file(out_ + "/checkpoint.h5") == checkpoint);
}

// A limit on file size stands in for a full disk: writes fail in the same places.
TEST_F(Failure, FullDiskLeavesTheLastCheckpointWhole) {
  const std::string mesh = "mesh.cells=[20000]";
  const Launch little_space{.wrapper = {"prlimit", "--fsize=100000"}};
  expect_run(0, out_, {mesh, "time.max_steps=2"});
  const std::string checkpoint = read_file(out_ + "/checkpoint.h5");
  EXPECT_THAT(expect_run(1, out_, {mesh, "time.max_steps=4", "--restart"}, little_space).err,
              AllOf(HasSubstr("checkpoint"), HasSubstr("File too large")));
  EXPECT_EQ(read_summary(out_).text("status"), "failed");
  EXPECT_TRUE(read_file(out_ + "/checkpoint.h5") == checkpoint);
  EXPECT_FALSE(fs::exists(out_ + "/checkpoint.h5.partial"));
  EXPECT_EQ(read_frames(out_ + "/vtk.pvd").size(), 1U);

  EXPECT_THAT(expect_run(1, other_, {mesh, "time.max_steps=2"}, little_space).err,
              AllOf(HasSubstr(".vtr"), HasSubstr("File too large")));
}

TEST_F(Failure, FailedRunWritesItsLastGoodFieldsUnasked) {
  use_case("wave", "[[source]]\ntype = 'sabotage'\n");
  const Arguments no_fields{"diagnostic=[]"};
  EXPECT_THAT(expect_run(1, out_, no_fields, {.ranks = 2}).err,
              AllOf(HasSubstr("cell (31) at x = 0.984375 m"), HasSubstr("from t = 0.04"), HasSubstr("density")));
  const Json summary = read_summary(out_);
  EXPECT_EQ(summary.text("status"), "failed");
  EXPECT_NEAR(summary.number("energy.final"), 3, 1e-13);
  const Frame last = read_last_frame(out_ + "/vtk.pvd");
  EXPECT_EQ(last.time, summary.number("time"));
  EXPECT_GT(last.time, 0.04);
  EXPECT_THAT(last.arrays.at("pressure"), testing::Each(testing::DoubleNear(1, 1e-3)));
  use_case("wave");
  expect_run(0, out_, {"diagnostic=[]", "--restart"});
}

TEST_F(Failure, ExceptionOnOneRankNamesTheLibraryAndEndsAll) {
  for (const char* table : {"[[diagnostic]]\ntype = 'trouble'", "[[source]]\ntype = 'sabotage'\nthrows = true"}) {
    use_case("wave", table);
    EXPECT_THAT(expect_run(1, out_, {"--overwrite"}, {.ranks = 2, .timeout_seconds = 60}).err,
                AllOf(HasSubstr("troublemakers.so"), HasSubstr("out of luck")));
    EXPECT_EQ(read_summary(out_).text("status"), "failed");
  }
}

}  // namespace
}  // namespace tripoint::test
