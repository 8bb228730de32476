/* What each board provides. tests/bench.c simulates one. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>

int board_sensor_millivolts(void);
void board_power_element(bool on);

#ifdef CONFIG_FAN
int board_fan_rpm(void);
#endif
#ifdef CONFIG_BUZZER
void board_tone(int hertz);
#endif
#ifdef CONFIG_DISPLAY
void board_show(const char *text);
#endif

#endif
