#include "board.h"
#include "heater.h"

void alarm_raise(enum fault fault)
{
    if (fault == FAULT_NONE)
        return;
#ifdef CONFIG_BUZZER
    board_tone(2700);
#endif
#ifdef CONFIG_DISPLAY
    board_show(fault == FAULT_HOT ? "TOO HOT" : "SERVICE");
#endif
}

void alarm_clear(void)
{
#ifdef CONFIG_BUZZER
    board_tone(0);
#endif
#ifdef CONFIG_DISPLAY
    board_show("");
#endif
}
