#include "board.h"
#include "heater.h"

#define LIMIT_CELSIUS 90

static enum fault latched;

static enum fault find_fault(int *celsius)
{
    if (sensor_read(celsius) != FAULT_NONE)
        return FAULT_SENSOR;
    if (*celsius >= LIMIT_CELSIUS)
        return FAULT_HOT;
#ifdef CONFIG_FAN
    if (board_fan_rpm() < 300)
        return FAULT_FAN;
#endif
    return FAULT_NONE;
}

void heater_reset(void)
{
    latched = FAULT_NONE;
    board_power_element(false);
    alarm_clear();
}

void heater_tick(int target_celsius)
{
    int celsius = 0;

    if (latched == FAULT_NONE)
        latched = find_fault(&celsius);
    board_power_element(latched == FAULT_NONE && celsius < target_celsius);
    if (latched != FAULT_NONE)
        alarm_raise(latched);
}
