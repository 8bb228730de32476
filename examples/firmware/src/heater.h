/* The controller of a room heater. */
#ifndef HEATER_H
#define HEATER_H

enum fault { FAULT_NONE, FAULT_SENSOR, FAULT_HOT, FAULT_FAN };

/* The board calls heater_reset at power-on, then heater_tick every 100 ms. */
void heater_reset(void);
void heater_tick(int target_celsius);

enum fault sensor_read(int *celsius);
void alarm_raise(enum fault fault);
void alarm_clear(void);

#endif
