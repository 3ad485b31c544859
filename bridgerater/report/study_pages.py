"""The studies that a project asks for on its sheet and in its workbook."""

from collections.abc import Iterator
from dataclasses import dataclass

from bridgerater.analysis.life.box_study import BoxLife
from bridgerater.analysis.life.study import study_life
from bridgerater.analysis.strain.study import StrainResult, rate_from_strains
from bridgerater.model.project import Project
from bridgerater.report import box_report, life_report, strain_report
from bridgerater.report.blocks import Block, Heading, Paragraph, Table


@dataclass(frozen=True)
class StudyPage:
    kind: str
    """The workbook's tab, which pages of one kind share."""
    title: str
    blocks: list[Block]
    data: Table
    """Every figure, for the workbook."""


def study_names(project: Project) -> list[str]:
    studies = (
        ("remaining life", project.life),
        ("the box girder", project.box),
        ("the rating from strains", project.strain),
    )
    return [name for name, study in studies if study and study.on_sheet]


def box_page(study: BoxLife) -> StudyPage:
    return StudyPage(
        "Box girder",
        box_report.title(study.box),
        box_report.box_blocks(study),
        box_report.years_table(study, every_year=True),
    )


def strain_page(result: StrainResult) -> StudyPage:
    title = f"Girder {result.section.girder.name}: rating in service" if result.section else "Rating in service"
    return StudyPage("In-service", title, strain_report.strain_blocks(result), strain_report.peaks_table(result))


def study_pages(project: Project) -> Iterator[StudyPage]:
    """Each takes a second or so, and is worked out when it is reached."""
    if project.life and project.life.on_sheet:
        girders = study_life(project).girders
        for girder in girders:
            blocks = life_report.life_blocks(girder)
            blocks += (
                [Heading("Assumptions"), *map(Paragraph, life_report.ASSUMPTIONS)] if girder is girders[-1] else []
            )
            yield StudyPage(
                "Remaining life",
                f"Girder {girder.name}: remaining life",
                blocks,
                life_report.years_table(girder, every_year=True),
            )
    if project.box and project.box.on_sheet:
        yield box_page(BoxLife(project.box))
    if project.strain and project.strain.on_sheet:
        yield strain_page(rate_from_strains(project.strain, project))
