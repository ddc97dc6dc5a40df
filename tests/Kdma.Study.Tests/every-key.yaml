# Every key that the reader knows, for SchemaTests. It is read, but never run.
version: 1
title: Every key
authors: [A name, { name: Another, affiliation: A place, orcid: 0000-0000-0000-000X }]
description: Some words.
seed: 1
evaluations: 100
time-limit: n*m ms
runs: 2
model: { idle-window: machine, switching: false }
parameters: calibrated
published: { population: 10, crossover: 0.5, mutation: 0.5 }
algorithms:
  - name: kdma
    title: Ours
    switching: true
    reference: true
    inputs: [pipeline.yaml]
    evaluations: 10*n
    time-limit: 1
    population: 10
    crossover: 0.5
    mutation: 0.5
    initialisation: false
    local-search: none
    counting: moves
  - { name: other, type: moead, neighbours: 5, neighbour-mating: 0.5, replacements: 1 }
  - { name: greedy, retiming: false }
  - { name: gated, assembly: FIXTURES, type: Kdma.Fixtures.Gated }
  - { name: script, command: [python3, mine.py], timeout: 5, anything: [1, 2] }
  - { name: theirs, import: theirs.csv, check-scores: false }
  - nsga2
stages:
  instances:
    needs: []
    factories: [2]
    jobs: [5]
    machines: [2]
    per-class: 1
    processing-time: 5
    processing-power: 5
    auxiliary-emission: 0.1
    idle-power: 1
    electricity-emission: 1
    switch-emission: 1
    switch-time: 1
    group-by: size
    files:
      - pipeline.yaml
      - glob: pipeline.yaml
        factories: [2]
        instance: [1, 2-3]
        group-by: file
        processing-power: [5]
        auxiliary-emission: 0.1
        idle-power: 1
        electricity-emission: 1
        switch-emission: 1
        switch-time: 1
        time-unit: min
        encoding: utf-8
        decimal: comma
        clock: "h:mm"
        sheet: Times
        block: A1
        header: "yes"
        rows: jobs
        machines: [Saw, Drill]
        job-names: Order
        quantity: Pieces
        unit-column: Unit
        skip: [7]
        keep: [8]
        hidden: skip
        operations: [Order, Machine, Time]
        step: Step
        route: [Saw, Drill]
        start: 2026-03-02T06:00
        time-zone: Europe/Berlin
        shifts: [Mon-Fri 06:00-22:00]
        holidays: [2026-03-06]
        grid: [pipeline.yaml]
        grid-area: [DK1]
        grid-column: Carbon
        grid-unit: g
        setup-file: pipeline.yaml
        due: Due
        release: Ready
        family: Colour
        dates: dmy
        no-release-times: true
        no-setups: true
  calibration:
    <<: &experiment { needs: [instances], evaluations: 10, time-limit: none, runs: 1 }
    design: factorial
    factors:
      - { parameter: population, levels: [10, 20] }
      - { parameter: local-search, levels: [front, none] }
  ablation: { <<: *experiment, variants: [{ name: plain, local-search: none }] }
  comparison: *experiment
  sensitivity:
    <<: *experiment
    per-class: 1
    readings:
      - name: other
        tested: { counting: schedules }
        baselines: { switching: false }
        model: { switching: true }
        parameters: published
        evaluations: 5
        time-limit: none
  convergence: { <<: *experiment, per-class: 1, shares: [0.5, 0.75] }
  statistics: { needs: comparison }
  claims: { needs: [calibration, ablation, comparison] }
  tables: { needs: claims }
  figures: { needs: statistics }
  report: { needs: [tables, figures] }
  solver-comparison: { <<: *experiment, variants: [greedy] }
  public-benchmark: { <<: *experiment, factories: [2], jobs: [20], per-class: 1 }
claims:
  - statement: One
    about: kdma
    reported: Nothing
    shown-by: { beats: plain, in: ablation, indicators: [spread], for-each: jobs, also: [higher-spread] }
  - { statement: Two, shown-by: { lead-grows: nsga2, indicator: gd, with: machines, also: [absolute-lead] } }
  - { statement: Three, shown-by: { matters-most: population } }
  - { statement: Four, shown-by: { factor-order: [population, local-search] } }
  - { statement: Five, shown-by: { best: { population: 10 } } }
slurm: { partition: p, account: a, memory: 2G, time: "1:00", cpus: 1, throttle: 1, tasks: 1, attempts: 1, latency: 1, poll: 1 }
profiles:
  other:
    title: Another
    authors: A name
    description: Other words.
    seed: 2
    evaluations: 5
    time-limit: none
    runs: 1
    model: {}
    parameters: published
    published: {}
    algorithms: [kdma]
    stages: {}
    claims: []
    slurm: {}
