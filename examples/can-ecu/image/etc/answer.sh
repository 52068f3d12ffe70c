#! joel
# Waits for one request, and answers it.
can recv can0 --decode > /request
grep -q Pid=CoolantTemperature /request && can send can0 Response Length=3 Service=0x41 Coolant=87
grep -q Pid=EngineSpeed /request && can send can0 Response Length=4 Service=0x41 EngineSpeed=1726.5
grep -q Pid=VehicleSpeed /request && can send can0 Response Length=3 Service=0x41 VehicleSpeed=63
# A parameter with no name in ecu.dbc gets the negative response "request out of range".
grep -q "Pid=[0-9]" /request && can send can0 7E8#037F013100000000
