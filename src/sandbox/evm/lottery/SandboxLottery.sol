// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.30;

/// Sells tickets at the real lottery's address. The stand-in reads its events and holds the draws.
/// After an edit, run `node src/sandbox/evm/compile.ts`.
contract SandboxLottery {
    event TicketBought(address indexed buyer, uint8[6] numbers);

    function buyTicket(uint8[6] calldata numbers) external payable {
        require(msg.value == 10 ether, "Wrong ticket price");
        uint8 last = 0;
        for (uint256 i = 0; i < 6; i++) {
            require(numbers[i] > last && numbers[i] <= 49, "Numbers must rise from 1 to 49");
            last = numbers[i];
        }
        emit TicketBought(msg.sender, numbers);
    }
}
