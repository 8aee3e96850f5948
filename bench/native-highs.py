"""Solves an LP file with native HiGHS, and prints the outcome as JSON. Usage: native-highs.py FILE SECONDS"""
import json
import sys
import time

import highspy

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.setOptionValue("time_limit", float(sys.argv[2]))
highs.setOptionValue("mip_rel_gap", 0.0)
highs.readModel(sys.argv[1])
start = time.perf_counter()
highs.run()
outcome = {"ms": 1000 * (time.perf_counter() - start), "proven": highs.getModelStatus() == highspy.HighsModelStatus.kOptimal}
info = highs.getInfo()
if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
    outcome["value"] = info.objective_function_value
print(json.dumps(outcome))
