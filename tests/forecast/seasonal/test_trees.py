import numpy as np

from epireport.forecast.seasonal.trees import Trees


def test_each_row_gets_the_sum_of_the_leaves_that_it_reaches():
    feature, threshold = np.array([[0, 1, 1], [1, 0, 0]]), np.array([[5, 1, 2], [0, np.inf, 7]])
    trees = Trees(feature, threshold, np.array([[1, 2, 3, 4], [10, 0, 30, 40]]))
    assert trees.predict(np.array([[5.0, 0], [5, 1.5], [6, 2], [8, 3]])).tolist() == [11, 32, 33, 44]
