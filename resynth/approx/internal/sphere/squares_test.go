package sphere

import (
	"math/big"
	"testing"
)

func sumOfSquares(roots []*big.Int) *big.Int {
	sum := new(big.Int)
	for _, root := range roots {
		sum.Add(sum, new(big.Int).Mul(root, root))
	}
	return sum
}

func TestSquaresOfSmallNumbersAreFoundIfTheyExist(t *testing.T) {
	const limit = 600
	isSum := map[int64]bool{0: true}
	for count := range 6 {
		next := map[int64]bool{}
		for n := range int64(limit) {
			roots, ok := Squares(big.NewInt(n), count)
			if ok != isSum[n] || ok && (len(roots) != count || sumOfSquares(roots).Int64() != n) {
				t.Fatalf("%d as %d squares: %v, %v", n, count, roots, ok)
			}
			for root := int64(0); isSum[n] && n+root*root < limit; root++ {
				next[n+root*root] = true
			}
		}
		isSum = next
	}
}

func TestFourSquaresOfLongNumbers(t *testing.T) {
	for shift := range uint(300) {
		for _, n := range []*big.Int{big.NewInt(7), new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(shift)), nil)} {
			n.Lsh(n, shift)
			if roots, ok := Squares(n, 4); !ok || sumOfSquares(roots).Cmp(n) != 0 {
				t.Fatalf("%v: %v, %v", n, roots, ok)
			}
		}
	}
}
