"""Invented downloads of each course platform, from {student: source}.

A source is the text of `solver.py`, or {file name: text or bytes}. Students are numbered from 0
in the order given, and `student_id` says which id each should get.
"""

import io
import zipfile

import yaml

PLATFORMS = ("canvas", "moodle", "blackboard", "brightspace", "gradescope", "github")
_FIRST_NUMBER = {"canvas": 4801, "moodle": 7101, "brightspace": 51201, "gradescope": 900001}


def username(student):
    return student.lower().replace(" ", "")


def email(student):
    return f"{username(student)}@example.edu"


def student_id(platform, student, index):
    return str(_FIRST_NUMBER[platform] + index) if platform in _FIRST_NUMBER else username(student)


def zipped(files):
    """The bytes of a zip of {name or ZipInfo: text or bytes}."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def layout(platform, students, late=()):
    """The download as {path: content}. Work is in on 2 March 2026 at 21:05, or two days later."""
    files, records = {}, {}
    for index, (student, source) in enumerate(students.items()):
        number, day = student_id(platform, student, index), 4 if student in late else 2
        mark = "_LATE" if student in late else ""
        prefix = {
            "canvas": f"{username(student)}{mark}_{number}_{990100 + index}_",
            "moodle": f"{student}_{number}_assignsubmission_file/",
            "blackboard": f"Homework 1_{number}_attempt_2026-03-0{day}-21-05-00_",
            "brightspace": f"{number}-88001 - {student} - Mar {day}, 2026 905 PM/",
            "gradescope": f"assignment_77_export/submission_{3001 + index}/",
            "github": f"hw-1-submissions/hw-1-{number}/",
        }[platform]
        own = source if isinstance(source, dict) else {"solver.py": source}
        files |= {prefix + name: content for name, content in own.items()}
        if platform == "blackboard":
            files[f"{prefix[:-1]}.txt"] = f"Name: {student} ({number})\nAssignment: Homework 1\n"
        records[f"submission_{3001 + index}"] = {
            ":submitters": [{":name": student, ":sid": number, ":email": email(student)}],
            ":created_at": f"2026-03-0{day} 21:05:00.000000000 Z",
        }
    if platform == "gradescope":
        files["assignment_77_export/submission_metadata.yml"] = yaml.safe_dump(records)
    if platform == "brightspace":
        files["index.html"] = "<html></html>"
    return files


def download(platform, folder, students, late=()):
    """Write the platform's zip into the folder, and give its path."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{platform}.zip"
    path.write_bytes(zipped(layout(platform, students, late)))
    return path
