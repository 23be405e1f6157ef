## Complex numbers. Functions with several values give the principal one.

import std/math

type
  Complex*[T: SomeFloat] = object
    re*, im*: T
  Complex32* = Complex[float32]
  Complex64* = Complex[float64]

func complex*[T: SomeFloat](re: T, im: T = 0.0): Complex[T] = Complex[T](re: re, im: im)
func complex32*(re: float32, im: float32 = 0.0): Complex32 = complex(re, im)
func complex64*(re: float64, im: float64 = 0.0): Complex64 = complex(re, im)
template im*(arg: typedesc[float32]): Complex32 = complex32(0, 1)
template im*(arg: typedesc[float64]): Complex64 = complex64(0, 1)
template im*(arg: float32): Complex32 = complex32(0, arg)
template im*(arg: float64): Complex64 = complex64(0, arg)

func `$`*(z: Complex): string = "(" & $z.re & ", " & $z.im & ")"
func `==`*[T](x, y: Complex[T]): bool = x.re == y.re and x.im == y.im
func abs*[T](z: Complex[T]): T = hypot(z.re, z.im)
func abs2*[T](z: Complex[T]): T = z.re * z.re + z.im * z.im
func conjugate*[T](z: Complex[T]): Complex[T] = complex(z.re, -z.im)
func phase*[T](z: Complex[T]): T = arctan2(z.im, z.re)
func polar*[T](z: Complex[T]): tuple[r, phi: T] = (abs(z), phase(z))
func rect*[T](r, phi: T): Complex[T] = complex(r * cos(phi), r * sin(phi))

func `-`*[T](z: Complex[T]): Complex[T] = complex(-z.re, -z.im)
func `+`*[T](x, y: Complex[T]): Complex[T] = complex(x.re + y.re, x.im + y.im)
func `+`*[T](x: Complex[T], y: T): Complex[T] = complex(x.re + y, x.im)
func `+`*[T](x: T, y: Complex[T]): Complex[T] = y + x
func `-`*[T](x, y: Complex[T]): Complex[T] = complex(x.re - y.re, x.im - y.im)
func `-`*[T](x: Complex[T], y: T): Complex[T] = complex(x.re - y, x.im)
func `-`*[T](x: T, y: Complex[T]): Complex[T] = complex(x - y.re, -y.im)
func `*`*[T](x, y: Complex[T]): Complex[T] = complex(x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re)
func `*`*[T](x: Complex[T], y: T): Complex[T] = complex(x.re * y, x.im * y)
func `*`*[T](x: T, y: Complex[T]): Complex[T] = y * x
func `/`*[T](x: Complex[T], y: T): Complex[T] = complex(x.re / y, x.im / y)

func `/`*[T](x, y: Complex[T]): Complex[T] =
  # Scaling keeps the square of the divisor from overflowing.
  let scale = max(abs(y.re), abs(y.im))
  (x / scale) * conjugate(y / scale) / abs2(y / scale)

func `/`*[T](x: T, y: Complex[T]): Complex[T] = complex(x, T(0)) / y
func inv*[T](z: Complex[T]): Complex[T] = conjugate(z) / abs2(z)
func `+=`*[T](x: var Complex[T], y: Complex[T]) = x = x + y
func `-=`*[T](x: var Complex[T], y: Complex[T]) = x = x - y
func `*=`*[T](x: var Complex[T], y: Complex[T]) = x = x * y
func `/=`*[T](x: var Complex[T], y: Complex[T]) = x = x / y

func sqrt*[T](z: Complex[T]): Complex[T] =
  # The larger part comes from a sum, and the smaller from it, so nothing cancels.
  let larger = sqrt(abs(z) / 2 + abs(z.re) / 2)
  if larger == 0: z
  elif z.re >= 0: complex(larger, z.im / (2 * larger))
  else: complex(abs(z.im) / (2 * larger), if z.im < 0: -larger else: larger)

func exp*[T](z: Complex[T]): Complex[T] = rect(exp(z.re), z.im)
func ln*[T](z: Complex[T]): Complex[T] = complex(ln(abs(z)), phase(z))
func log2*[T](z: Complex[T]): Complex[T] = ln(z) / ln(T(2))
func log10*[T](z: Complex[T]): Complex[T] = ln(z) / ln(T(10))

func pow*[T](x, y: Complex[T]): Complex[T] =
  if x.re == 0 and x.im == 0: complex(T(ord(y.re == 0 and y.im == 0)), T(0))
  elif y.im == 0 and y.re == 1: x
  elif y.im == 0 and y.re == -1: T(1) / x
  else: rect(pow(abs(x), y.re) * exp(-y.im * phase(x)), y.re * phase(x) + y.im * ln(abs(x)))

func pow*[T](x: Complex[T], y: T): Complex[T] = pow(x, complex(y, T(0)))

func timesI[T](z: Complex[T]): Complex[T] = complex(-z.im, z.re)

func sin*[T](z: Complex[T]): Complex[T] = complex(sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im))
func cos*[T](z: Complex[T]): Complex[T] = complex(cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im))
func tan*[T](z: Complex[T]): Complex[T] = sin(z) / cos(z)
func cot*[T](z: Complex[T]): Complex[T] = cos(z) / sin(z)
func sec*[T](z: Complex[T]): Complex[T] = T(1) / cos(z)
func csc*[T](z: Complex[T]): Complex[T] = T(1) / sin(z)

func sinh*[T](z: Complex[T]): Complex[T] = -timesI(sin(timesI(z)))
func cosh*[T](z: Complex[T]): Complex[T] = cos(timesI(z))
func tanh*[T](z: Complex[T]): Complex[T] = sinh(z) / cosh(z)
func coth*[T](z: Complex[T]): Complex[T] = cosh(z) / sinh(z)
func sech*[T](z: Complex[T]): Complex[T] = T(1) / cosh(z)
func csch*[T](z: Complex[T]): Complex[T] = T(1) / sinh(z)

func arcsinh*[T](z: Complex[T]): Complex[T] = ln(z + sqrt(z * z + T(1)))
func arccosh*[T](z: Complex[T]): Complex[T] = ln(z + sqrt(z + T(1)) * sqrt(z - T(1)))
func arctanh*[T](z: Complex[T]): Complex[T] = (ln(T(1) + z) - ln(T(1) - z)) / T(2)
func arccoth*[T](z: Complex[T]): Complex[T] = arctanh(T(1) / z)
func arcsech*[T](z: Complex[T]): Complex[T] = arccosh(T(1) / z)
func arccsch*[T](z: Complex[T]): Complex[T] = arcsinh(T(1) / z)

func arcsin*[T](z: Complex[T]): Complex[T] = -timesI(arcsinh(timesI(z)))
func arccos*[T](z: Complex[T]): Complex[T] = T(PI / 2) - arcsin(z)
func arctan*[T](z: Complex[T]): Complex[T] = -timesI(arctanh(timesI(z)))
func arccot*[T](z: Complex[T]): Complex[T] = arctan(T(1) / z)
func arcsec*[T](z: Complex[T]): Complex[T] = arccos(T(1) / z)
func arccsc*[T](z: Complex[T]): Complex[T] = arcsin(T(1) / z)
