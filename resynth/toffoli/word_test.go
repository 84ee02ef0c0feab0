package toffoli

import "testing"

func TestWordString(t *testing.T) {
	for want, w := range map[string]Word{
		"I":                nil,
		"(-1)[1] X[2,3]":   {{nameMinus, []int{0}}, {nameX, []int{1, 2}}},
		"(I⊗H) K[1,2,3,8]": {{Name: nameH}, {nameK, []int{0, 1, 2, 7}}},
	} {
		if got := w.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWordMatrix(t *testing.T) {
	for _, test := range []struct {
		word Word
		want *Matrix
	}{
		{Word{{nameMinus, []int{0}}, {nameX, []int{0, 1}}}, matrixOf(0, [][]int64{{0, -1}, {1, 0}})},
		{Word{{Name: nameH}}, matrixOf(1, [][]int64{{1, 1, 0, 0}, {1, -1, 0, 0}, {0, 0, 1, 1}, {0, 0, 1, -1}})},
		{Word{{Name: nameH}, {Name: nameH}}, identity(4)},
		{Word{{nameK, []int{0, 1, 2, 4}}}, matrixOf(2, [][]int64{
			{1, 1, 1, 0, 1},
			{1, -1, 1, 0, -1},
			{1, 1, -1, 0, -1},
			{0, 0, 0, 2, 0},
			{1, -1, -1, 0, 1},
		})},
	} {
		if got := test.word.Matrix(len(test.want.Rows)); !got.Equal(test.want) {
			t.Errorf("%v: got %v", test.word, got)
		}
	}
}
