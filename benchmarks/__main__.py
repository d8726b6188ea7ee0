from benchmarks import entropy, flow_solver, scaling, two_phase

for part in (two_phase, flow_solver, entropy, scaling):
    part.run()
