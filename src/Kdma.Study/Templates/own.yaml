# yaml-language-server: $schema=pipeline.schema.json
# Build the algorithm with "dotnet build Mine -c Release", then run "kdma reproduce".
version: 1

title: Saving carbon outside the key factory
# authors:
#   - { name: Your name, affiliation: Your university }
description: >
  We add a move that reorders the factories which do not set the makespan, and ask whether it gives better fronts.

seed: 1
evaluations: 25000      # or a formula such as 250*n*F; or, in its place, time-limit: 0.5*n*m ms
runs: 10
parameters: calibrated  # later stages take the calibration's winners

# The first is the one under test.
algorithms:
  - { name: mine, title: Mine, assembly: Mine/bin/Release/net10.0/Mine.dll, type: Mine.KdmaPlus }
  - { name: kdma }
  - { name: nsga2 }
  - { name: moead }
  # - { name: script, command: [python3, script.py], temperature: 3 }
  # - { name: theirs, import: theirs/*.csv }

stages:
  instances:
    factories: [2, 3, 4]
    jobs: [20, 50]
    machines: [5]
    per-class: 10

  calibration:
    needs: [instances]
    runs: 2
    factors:
      - { parameter: tries, levels: [1, 2, 4] }
      - { parameter: mutation, levels: [0.2, 0.4] }

  ablation:
    needs: [instances]
    variants:
      - { name: without-move, tries: 0 }

  comparison: { needs: [instances] }
  convergence: { needs: [instances], per-class: 2, runs: 5 }
  statistics: { needs: [ablation, comparison] }
  claims: { needs: [calibration, ablation, comparison] }
  tables: { needs: [statistics, claims, convergence] }
  figures: { needs: [calibration, statistics, convergence] }
  report: { needs: [tables, figures] }

claims:
  - statement: The new move improves IGD and hypervolume
    shown-by: { beats: without-move, in: ablation, indicators: [igd, hypervolume] }
  - statement: Mine beats KDMA, NSGA-II and MOEA/D on IGD
    shown-by: { beats: [kdma, nsga2, moead], indicators: igd }
  - statement: Its lead over NSGA-II grows with the number of jobs
    shown-by: { lead-grows: nsga2, with: jobs }

profiles:
  smoke:
    evaluations: 500
    time-limit: none
    runs: 2
    stages:
      calibration: { runs: 1 }
      convergence: { per-class: 1, runs: 2 }
