"""Whatever the way in which an ordinary table is written, its values come back."""

import warnings

import numpy as np
import pytest
from hypothesis import given, note, settings

from .writing import COMMENT, make, recipes


def answers(recipe):
    """Return the questions that the reader may fairly ask about this table, with their answers."""
    fair = {}
    if recipe.other_column == "id":
        fair["'level"] = {"x": "row" if recipe.x_form == "row" else "time", "y": "level"}
    if "/" in recipe.x_form:
        fair["day or the month first"] = {"dayfirst": recipe.x_form.startswith("%d")}
    if "{:.3f}" in (recipe.x_form, recipe.y_form):
        fair["thousands mark"] = {"decimal": recipe.decimal}
    if recipe.x_form == "row" and not recipe.other_column and recipe.decimal == ",":
        fair["delimiter="] = {"delimiter": ";"}
    if recipe.gap is None and recipe.zone[:1] == " ":  # most lines have blanks, and no delimiter
        fair["delimiter="] = {"delimiter": recipe.delimiter}
    return fair


def read_and_answer(read, content, questions, **options):
    """Return x, y and the warnings. A refusal is allowed only as one of the questions."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return *read(content, **options), [str(warning.message) for warning in caught]
        except ValueError as refusal:
            asked = [words for words in questions if words in str(refusal)]
            if not asked:
                raise
    answer = questions.pop(asked[0])
    return read_and_answer(read, content, questions, **options | answer)


@pytest.mark.slow
@settings(max_examples=200)
@given(recipes())
def test_an_ordinary_table_gives_its_values(read, recipe):
    content, x, y, gaps = make(recipe)
    note(content[:300])
    options = {"x": "row"} if recipe.x_form == "row" else {}
    found_x, found_y, said = read_and_answer(read, content, answers(recipe), **options)
    np.testing.assert_array_equal(found_x, x, strict=True)
    np.testing.assert_array_equal(found_y, y)
    assert any(f"left out {gaps} row" in text for text in said) == (gaps > 0)
    assert any("a remark" in text for text in said) or recipe.remark in (None, "", COMMENT)
    doubts = [text for text in said if not text.startswith("left out")]
    further = [text for text in doubts if recipe.ragged_end and recipe.ragged_end[:4] in text]
    assert all(
        recipe.remark and text.startswith("x does not count") for text in {*doubts} - {*further}
    )
