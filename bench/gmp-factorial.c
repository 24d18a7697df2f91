#include <gmp.h>

int main(void) {
  mpz_t value;
  mpz_init(value);
  mpz_fac_ui(value, 1000000);
  return mpz_get_str(0, 10, value)[0] != '8';
}
