#!/usr/bin/env bash
# Each example code has the same bits on 1, 2 and 4 ranks and on 1 and 2 threads, and one rank reads.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
[[ -x $build_dir/bin/eosmix-hydro-mpi ]] && command -v mpirun >/dev/null || exit 77
export PATH=$build_dir/bin:$PATH OMP_WAIT_POLICY=passive
# On this machine only, through shared memory.
mpi=(mpirun --oversubscribe --bind-to none --mca pml ob1 --mca btl "self,vader" --mca mpi_yield_when_idle 1)
# Open MPI 5 refuses this, and on one node has no daemon to talk to.
[[ $(mpirun --version) != *") 4."* ]] || mpi+=(--mca oob_tcp_if_include lo)
((EUID != 0)) || mpi+=(--allow-run-as-root)

bash "$source_dir/examples/tables/make_tables.sh" tables 2>/dev/null
cp "$source_dir"/examples/hydro/problems/{shock_tube,helium_gradient}.nml "$source_dir/examples/decks/fluids.toml" .
# All ranks but the first run in a folder that has none of the files.
mkdir empty
cat >apart <<'END'
[[ ${OMPI_COMM_WORLD_RANK:?} == 0 ]] || cd empty || exit
exec "$@"
END
for problem in "shock_tube.nml --deck fluids.toml --zones 601" "helium_gradient.nml --zones 301"; do
  read -ra words <<<"$problem"
  eosmix-hydro "${words[@]}" --output serial >/dev/null
  for shape in 1:2 2:1 2:2 4:1; do
    rm -f parallel.csv
    OMP_NUM_THREADS=${shape#*:} expect 'plot:' "${mpi[@]}" -n "${shape%:*}" -x OMP_NUM_THREADS \
      bash apart eosmix-hydro-mpi "${words[@]}" --output parallel
    cmp serial.csv parallel.csv || fail "$problem differs on ranks:threads = $shape"
  done
done

disc=("$source_dir/examples/eulerian/problems/disc_impact.nml" --columns 30 --deck "$build_dir/examples/impact/impact.toml")
eosmix-eulerian "${disc[@]}" --output serial >/dev/null
for shape in 1:2 3:1; do
  OMP_NUM_THREADS=${shape#*:} expect 'picture:' "${mpi[@]}" -n "${shape%:*}" -x OMP_NUM_THREADS \
    eosmix-eulerian-mpi "${disc[@]}" --output parallel
  cmp serial.vtk parallel.vtk || fail "the disc differs on ranks:threads = $shape"
done
