// Package precise is real and complex arithmetic, and small matrices, at a chosen binary
// precision. It serves approximation, and the measuring of its error, where float64 is far
// too short.
//
// The operations are methods of the precision, so x·y + z reads
//
//	p := precise.For(epsilon)
//	p.Add(p.Mul(x, y), z)
//
// Values are immutable: no function changes its arguments, and a caller must not change a
// result, which may be shared. The arithmetic is that of math/big, so it gives the same
// bits on every machine. In a matrix, wire 0 is the most significant bit of an index.
package precise
