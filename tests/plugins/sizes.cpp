// Prints the size of each type that may never grow. It is built with version 1's headers and with today's.
#include <cstdio>
#include <tripoint/diagnostic.hpp>
#include <tripoint/flux.hpp>
#include <tripoint/helmholtz.hpp>
#include <tripoint/initial.hpp>
#include <tripoint/isentrope.hpp>
#include <tripoint/reconstruction.hpp>
#include <tripoint/source.hpp>
#include <tripoint/transport.hpp>

namespace tripoint {
namespace {

template <class Type>
void print_size() {
  std::printf("%s: %zu\n", __PRETTY_FUNCTION__, sizeof(Type));
}

template <class... Types>
void print_sizes() {
  (print_size<Types>(), ...);
}

void print_all_sizes() {
  print_sizes<Factory, Schema::Entry, Formula, FlowStateFormula, ParameterError, Box, Face, State, FlowState, Given>();
  print_sizes<Eos, HelmholtzEos, Properties, PhaseLine, Dual, FluidOutline, Throat, IdealSource, WavePoint>();
  print_sizes<Flux, FaceStates, Reconstruction, Stencil, Transport, Initial, Source>();
  print_sizes<Boundary, BoundaryPoint, BoundaryTraits, Influx>();
  print_sizes<Diagnostic, NamedBoundary, Cadence, MassAndEnergy, Table, ResultValue, Findings>();
}

}  // namespace
}  // namespace tripoint

int main() { tripoint::print_all_sizes(); }
