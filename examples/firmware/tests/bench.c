/* A simulated board, and the tests that the safety case cites. */
#include <assert.h>

#include "board.h"
#include "heater.h"

static int millivolts, rpm, tone;
static const char *shown;
static bool heating;

int board_sensor_millivolts(void) { return millivolts; }
void board_power_element(bool on) { heating = on; }
int board_fan_rpm(void) { return rpm; }
void board_tone(int hertz) { tone = hertz; }
void board_show(const char *text) { shown = text; }

static void tick_at(int celsius)
{
#ifdef CONFIG_THERMOCOUPLE
    millivolts = 1250 + 5 * celsius;
#else
    millivolts = 500 + 10 * celsius;
#endif
    heater_tick(21);
}

static void start_heating(void)
{
    rpm = 1200;
    heater_reset();
    tick_at(15);
    assert(heating);
}

static void test_broken_sensor(void)
{
    start_heating();
    millivolts = 0;
    heater_tick(21);
    assert(!heating);
}

static void test_overheating(void)
{
    start_heating();
    tick_at(90);
    tick_at(15);
    assert(!heating);
}

#ifdef CONFIG_FAN
static void test_stalled_fan(void)
{
    start_heating();
    rpm = 0;
    tick_at(15);
    assert(!heating);
}
#endif

static void test_alarm(void)
{
    start_heating();
    tick_at(90);
#ifdef CONFIG_BUZZER
    assert(tone > 0);
#endif
#ifdef CONFIG_DISPLAY
    assert(shown[0] != '\0');
#endif
}

int main(void)
{
    test_broken_sensor();
    test_overheating();
#ifdef CONFIG_FAN
    test_stalled_fan();
#endif
    test_alarm();
    return 0;
}
