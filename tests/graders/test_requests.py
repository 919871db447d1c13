import dataclasses

from msgspec.structs import replace

from graders import read_assignment
from graders.marking.requests import build_request
from tests.support.classes import assignment_file


def test_a_request_has_its_own_cases_arguments_in_its_own_tasks_shape(tmp_path):
    [task] = read_assignment(assignment_file(tmp_path)).tasks
    first, second = task.cases[:2]
    packed = [build_request(task, case).arguments for case in (first, second)]
    namesake = dataclasses.replace(second, problem=first.problem)
    assert build_request(task, namesake).arguments == packed[1] != packed[0]
    with_lists = dataclasses.replace(task, settings=replace(task.settings, arrays="lists"))
    assert build_request(with_lists, first).arguments["b"] == list(map(float, first.problem.lp.b))
