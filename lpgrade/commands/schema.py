import json

import click

from lpgrade.terminal import say


@click.command("schema")
@click.argument("name", type=click.Choice(["assignment", "problem"]))
def command(name: str) -> None:
    """Print the JSON Schema of a file, for editors."""
    from graders.course.schemas import schema

    say(json.dumps(schema(name), indent=2))
