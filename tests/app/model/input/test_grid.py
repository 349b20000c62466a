import numpy as np
import pytest

from app.model.input.grid import Grid


def test_a_stroke_belongs_to_the_box_that_holds_most_of_it():
    lingering = np.array([[60, 80]] * 30 + [[130, 80]], float)
    assert Grid(720, 300, 100).home(lingering) == 1


@pytest.mark.parametrize("height", [115, 300, 450])
def test_a_cell_never_moves_and_there_is_always_room_after_it(height):
    grid, places = Grid(720, height, 100), {}
    for index in range(100):
        grid = grid.showing(index, room=True)
        assert {index, index + 1, index + 2} <= set(grid.cells)
        for shown in grid.cells:
            left, top = places.setdefault(shown, grid.origin(shown))
            assert (left, top) == grid.origin(shown)
            assert grid.index_at(left + 5, top + 5) == shown
            assert top + grid.box.height * grid.scale <= height
