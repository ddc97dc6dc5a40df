"""NSGA-II from DEAP as a Kdma command. It reads one request on standard input, and prints its front.

    - { name: deap, command: [python3, nsga2_deap.py], population: 40 }
"""

import json
import random
import sys
import time

from deap import algorithms, base, creator, tools

UNITS_PER_HOUR = {"h": 1, "min": 60, "s": 3600}

started = time.monotonic()
request = json.load(sys.stdin)
shop = request["instance"]
rules = request["rules"]
times = shop["processingTimes"]
jobs = len(times)
machines = range(len(times[0]))


def decode(genes):
    """Genes below the number of jobs are jobs, and every other gene ends a factory."""
    factories = [[]]
    for gene in genes:
        if gene < jobs:
            factories[-1].append(gene)
        else:
            factories.append([])
    return factories


def carbon_of_wait(machine, wait):
    idling = wait / UNITS_PER_HOUR[shop["timeUnit"]] * shop["idlePower"][machine] * shop["electricityEmission"]
    may_switch = rules["switching"] and wait > shop["switchTime"][machine]
    return min(idling, shop["switchEmission"][machine]) if may_switch else idling


def score_factory(sequence):
    outer_waits_count = rules["idleWindow"] == "factory"
    free = [0 for _ in machines]
    carbon = 0
    for position, job in enumerate(sequence):
        ready = 0
        for machine in machines:
            start = max(ready, free[machine])
            if position > 0 or outer_waits_count:
                carbon += carbon_of_wait(machine, start - free[machine])
            ready = free[machine] = start + times[job][machine]
    if outer_waits_count:
        carbon += sum(carbon_of_wait(machine, free[-1] - free[machine]) for machine in machines)
    return free[-1], carbon


def score(genes):
    """The makespan and the avoidable carbon. The carbon of processing is the same in every schedule."""
    finishes, carbons = zip(*map(score_factory, decode(genes)))
    return max(finishes), sum(carbons)


def evaluations_left(spent):
    is_late = request["timeLimit"] is not None and time.monotonic() - started >= request["timeLimit"]
    if is_late and spent > 0:
        return 0
    return sys.maxsize if request["evaluations"] is None else request["evaluations"] - spent


def search(population=100, crossover=0.9, mutation=0.2):
    """The arguments are the parameters of the entry in pipeline.yaml."""
    creator.create("Fitness", base.Fitness, weights=(-1, -1))
    creator.create("Individual", list, fitness=creator.Fitness)
    length = jobs + shop["factories"] - 1
    toolbox = base.Toolbox()
    toolbox.register("mate", tools.cxPartialyMatched)
    toolbox.register("mutate", tools.mutShuffleIndexes, indpb=1 / length)

    survivors = []
    children = [creator.Individual(random.sample(range(length), length)) for _ in range(population)]
    spent = 0
    while children := children[: evaluations_left(spent)]:
        for child in children:
            child.fitness.values = score(child)
        spent += len(children)
        survivors = tools.selNSGA2(survivors + children, population)

        # selNSGA2 lists the survivors by rank, so the lesser of two places wins a tournament.
        places = [min(random.choices(range(len(survivors)), k=2)) for _ in range(population)]
        children = algorithms.varAnd([survivors[place] for place in places], toolbox, crossover, mutation)
    return tools.sortNondominated(survivors, len(survivors), first_front_only=True)[0], spent


def as_point(individual):
    return {
        "factories": [[job + 1 for job in sequence] for sequence in decode(individual)],
        "avoidableCarbon": individual.fitness.values[1],
    }


random.seed(request["seed"])
front, evaluations = search(**request["parameters"])
json.dump({"front": [as_point(individual) for individual in front], "evaluations": evaluations}, sys.stdout)
