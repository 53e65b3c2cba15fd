#include "kernel/parallel/world.hpp"

#include <petscsys.h>

#include <cstdlib>
#include <stdexcept>

namespace tripoint::world {
namespace {

bool started = false;

/// Open MPI spends a second looking for network hardware and starting a daemon. One machine needs neither.
void skip_network_search() {
  const char* ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
  const char* local_ranks = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  const bool launched = ranks != nullptr || std::getenv("PMIX_RANK") != nullptr || std::getenv("PMI_RANK") != nullptr;
  const bool one_machine =
      !launched || (ranks != nullptr && local_ranks != nullptr && std::string(ranks) == local_ranks);
  if (!launched) {
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    // Lone runs would share one temporary folder, which one may remove as another starts (Open MPI issue 8510).
    setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
  }
  if (one_machine) {
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self,vader", 0);
  }
}

}  // namespace

void start() {
  if (started) return;
  skip_network_search();
  // The run handles its own signals, and no stray .petscrc may change it.
  for (const char* option : {"-no_signal_handler", "-skip_petscrc"}) PetscOptionsSetValue(nullptr, option, "true");
  PetscOptionsSetValue(nullptr, "-options_left", "false");
  if (PetscInitializeNoArguments() != 0) throw std::runtime_error("PETSc could not start");
  started = true;
  std::atexit([] { PetscFinalize(); });
}

int rank() {
  int own = 0;
  if (started) MPI_Comm_rank(MPI_COMM_WORLD, &own);
  return own;
}

int size() {
  int count = 1;
  if (started) MPI_Comm_size(MPI_COMM_WORLD, &count);
  return count;
}

void maximum(std::span<double> values) {
  if (size() == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
}

double maximum(double value) {
  maximum({&value, 1});
  return value;
}

void sum(std::span<ExactSum> sums) {
  if (size() == 1) return;
  for (ExactSum& own : sums) own.normalise();
  const auto words = static_cast<int>(sums.size_bytes() / sizeof(std::int64_t));
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), words, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
}

void broadcast(std::string& text, int from_rank) {
  if (size() == 1) return;
  auto length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, from_rank, MPI_COMM_WORLD);
  text.resize(static_cast<std::size_t>(length));
  MPI_Bcast(text.data(), length, MPI_CHAR, from_rank, MPI_COMM_WORLD);
}

std::optional<std::string> first_message(const std::optional<std::string>& own) {
  const auto first = static_cast<int>(minimum(own ? rank() : size()));
  if (first == size()) return std::nullopt;
  std::string message = own.value_or("");
  broadcast(message, first);
  return message;
}

void abort(int status) {
  if (size() > 1) MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace tripoint::world
