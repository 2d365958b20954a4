/* Quick exponentials and logarithms. Include it after the operations on lanes. */
#pragma once

/* e^x for x from -40 to 10, to about five digits. */
static inline floats exponential(floats x) {
  const floats twos = x * 1.44269504F;
  const integers whole = nearest(twos);
  const floats f = twos - to_floats(whole);
  const floats square = f * f;
  const floats low = multiply_add(f, splat(0.69312420F), splat(1.0F));
  const floats high = multiply_add(f, splat(0.05590643F), splat(0.24022649F));
  const floats power = multiply_add(square, multiply_add(square, splat(0.00958285F), high), low);
  return times_two_to(power, whole);
}

/* log(1 + x) for x from 0 to 1. */
static inline floats log_one_plus(floats x) {
  const floats square = x * x;
  const floats low = multiply_add(x, splat(-0.49190896F), splat(0.99949556F));
  const floats high = multiply_add(x, splat(-0.13606275F), splat(0.28947478F));
  return x * multiply_add(square, multiply_add(square, splat(0.03215845F), high), low);
}

static inline floats logarithm(floats x) {
  const integers exponent = normalising_exponent(x);
  return multiply_add(to_floats(exponent), splat(-0.69314718F),
                      log_one_plus(times_two_to(x, exponent) - 1.0F));
}
