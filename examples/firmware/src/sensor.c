#include "board.h"
#include "heater.h"

enum fault sensor_read(int *celsius)
{
    int millivolts = board_sensor_millivolts();

    /* A cut or shorted wire pulls the input to a rail. */
    if (millivolts < 100 || millivolts > 3200)
        return FAULT_SENSOR;
#ifdef CONFIG_THERMOCOUPLE
    *celsius = (millivolts - 1250) / 5;
#else
    *celsius = (millivolts - 500) / 10;
#endif
    return FAULT_NONE;
}
