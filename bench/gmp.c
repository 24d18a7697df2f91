#include <gmp.h>

/* Computes 1,000,000! in decimal or, with any argument, the middle binomial of 1,000,000. */
int main(int count, char **arguments) {
  mpz_t value;
  mpz_init(value);
  if (count > 1) mpz_bin_uiui(value, 1000000, 500000);
  else mpz_fac_ui(value, 1000000);
  return mpz_get_str(0, 10, value)[0] == '0';
}
