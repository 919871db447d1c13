import dataclasses

from msgspec.structs import replace

from graders import read_assignment
from tests.support.classes import assignment_file


def test_arguments_packed_earlier_are_never_those_of_another_case_or_task(tmp_path):
    [task] = read_assignment(assignment_file(tmp_path)).tasks
    first, second = task.cases[:2]
    packed = [task.request(case)["arguments"] for case in (first, second)]
    namesake = dataclasses.replace(second, problem=first.problem)
    assert task.request(namesake)["arguments"] == packed[1] != packed[0]
    assert task.request(first)["arguments"] == packed[0]
    with_lists = dataclasses.replace(task, settings=replace(task.settings, arrays="lists"))
    assert with_lists.request(first)["arguments"]["b"] == list(map(float, first.problem.lp.b))
