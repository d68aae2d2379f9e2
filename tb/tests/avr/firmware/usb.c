// Fills each endpoint register with ones, on which simavr's own USB block would abort.
#include "print.h"

int main(void) {
    for (volatile uint8_t* reg = &UEINTX; reg <= &UEINT; ++reg) {
        *reg = 0xFF;
    }
    print('1');
    return 0;
}
